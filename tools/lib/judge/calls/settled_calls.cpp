#include "calls/settled_calls.hpp"

#include "exchanges/reference_uri.hpp"

namespace pidflo::tools {

void SettledCalls::add(const Call& call) {
  constexpr std::size_t most_remembered = 8192;
  const auto label = std::make_shared<const CallLabel>(call.label);
  for (const auto& leg : call.legs) {
    if (leg->transaction.call_id != 0) labels_.touch(leg->transaction.call_id, {}) = label;
    for (const std::string& text : leg->references) {
      ReferenceUri uri(text);
      labels_.touch(uri.hash(), {}) = label;
      uri.qualifier.clear();  // a fetch may leave it out
      labels_.touch(uri.hash(), {}) = label;
    }
  }
  labels_.expire([&](const auto& /*stalest*/) { return labels_.size() > most_remembered; });
}

const CallLabel* SettledCalls::find_by_call_id(Hash call_id) {
  const auto* label = labels_.find(call_id);
  return label != nullptr ? label->get() : nullptr;
}

const CallLabel* SettledCalls::find_by_reference(std::string_view uri) {
  const auto* label = labels_.find(ReferenceUri(uri).hash());
  return label != nullptr ? label->get() : nullptr;
}

}  // namespace pidflo::tools
