#include <set>

#include "lexical.hpp"
#include "model_parts.hpp"
#include "original.hpp"

namespace pidflo::tools {
namespace {

void repair_ids(Document& document, std::string_view label, Remarks& remarks) {
  const std::vector<Holder*> holders = detail::holders_of(document);
  std::set<std::string> written;
  std::set<std::string> taken;
  for (const Holder* holder : holders) written.insert(holder->id);
  for (Holder* holder : holders) {
    if (detail::is_ncname(holder->id) && taken.insert(holder->id).second) continue;
    std::string stem = holder->id;
    std::replace_if(
        stem.begin(), stem.end(), [](char c) { return !is_alnum(c) && c != '-' && c != '.'; }, '_');
    if (stem.empty() || !is_alpha(stem[0])) stem.insert(0, "id");
    std::string id = stem;
    for (std::size_t number = written.size(); !written.insert(id).second; ++number) id = concat(stem, '-', number);
    remarks.say_repaired(
        label, "id-invalid",
        concat(holder->id.empty() ? "a missing id" : "the id " + quote(holder->id), " is now ", quote(id)));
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

void repair(Document& document, std::string_view label, Remarks& remarks) {
  if (document.entity.empty()) {
    document.entity = anonymous_entity;
    remarks.say_repaired(label, "attribute-missing", concat("there was no entity; it is now ", anonymous_entity));
  }
  repair_ids(document, label, remarks);
  for (Holder& device : document.devices) {
    if (device.device_id) continue;
    device.device_id = derived_device_id(document, device);
    remarks.say_repaired(
        label, "device-id-missing",
        concat("made up the deviceID ", device.device_id->value, "; give the real one with --device-id"));
  }
  for (Holder* holder : detail::holders_of(document)) {
    for (Location& location : holder->locations) {
      if (!location.confidence || location.info.size() != 1 || location.shape() == nullptr ||
          !std::holds_alternative<Point>(*location.shape()))
        continue;
      location.confidence.reset();
      remarks.say_repaired(label, "confidence-on-point", "a Point cannot have a confidence: dropped it");
    }
  }
}

}  // namespace pidflo::tools
