#include <set>

#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "lexical.hpp"
#include "model_parts.hpp"
#include "repair_steps.hpp"
#include "report.hpp"

namespace pidflo::detail {
namespace {

void mend_ids(Document& document, Report& repairs) {
  const std::vector<Holder*> holders = holders_of(document);
  std::set<std::string> written;
  std::set<std::string> taken;
  for (const Holder* holder : holders) written.insert(holder->id);
  for (Holder* holder : holders) {
    if (is_ncname(holder->id) && taken.insert(holder->id).second) continue;
    std::string stem = holder->id;
    std::replace_if(
        stem.begin(), stem.end(), [](char c) { return !is_alnum(c) && c != '-' && c != '.'; }, '_');
    if (stem.empty() || !is_alpha(stem[0])) stem.insert(0, "id");
    std::string id = stem;
    for (std::size_t number = written.size(); !written.insert(id).second; ++number) id = concat(stem, '-', number);
    const Rule& rule = is_ncname(holder->id) ? rules::id_repeated : rules::id_invalid;
    repairs
        .add(rule, holder->source,
             holder->id.empty() ? "an id is missing" : concat("the id ", quote(holder->id), " cannot be used"))
        .recovery(concat("made it ", quote(id)));
    holder->id = id;
  }
}

/// A version 8 UUID (RFC 9562), so that the same device gets the same id every time.
std::string derived_device_id(const Document& document, const Holder& device) {
  const std::string hex = stable_hex(concat(document.entity, ' ', device.id), 30);
  return concat("urn:uuid:", hex.substr(0, 8), '-', hex.substr(8, 4), "-8", hex.substr(12, 3), "-8", hex.substr(15, 3),
                '-', hex.substr(18));
}

}  // namespace

std::vector<Finding> mend_model(Document& document) {
  Report repairs(SIZE_MAX);
  if (document.entity.empty()) {
    document.entity = anonymous_entity;
    repairs.add(rules::attribute_missing, document.source, "there is no entity")
        .recovery(concat("made it ", anonymous_entity));
  }
  mend_ids(document, repairs);
  for (Holder& device : document.devices) {
    if (device.device_id) continue;
    device.device_id = derived_device_id(document, device);
    repairs.add(rules::device_id_missing, device.source, "a device has no deviceID")
        .recovery(concat("made up ", device.device_id->value));
  }
  for (Holder* holder : holders_of(document)) {
    for (Location& location : holder->locations) {
      if (!location.confidence || location.info.size() != 1 || location.shape() == nullptr ||
          !std::holds_alternative<Point>(*location.shape()))
        continue;
      repairs.add(rules::confidence_on_point, location.confidence->source, "a Point cannot have a confidence")
          .recovery("dropped it");
      location.confidence.reset();
    }
  }
  return repairs.take();
}

}  // namespace pidflo::detail
