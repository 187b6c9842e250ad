#include "record.hpp"

#include "address/usual_elements.hpp"
#include "catalogue.hpp"
#include "codec_rules.hpp"
#include "model_parts.hpp"
#include "report.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

std::string_view to_string(Outcome outcome) {
  constexpr std::array<std::string_view, 5> names{"answered", "refused", "unanswered", "cancelled", "unknown"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::vector<const Document*> Record::documents() const {
  std::vector<const Document*> all;
  if (conveyed) {
    for (const sip::ConveyedLocation& value : conveyed->locations) {
      if (value.document) all.push_back(&*value.document);
    }
  }
  for (const Document& document : own_documents) all.push_back(&document);
  return all;
}

const Location* Record::location() const {
  const auto worst = std::max_element(address_verdicts.begin(), address_verdicts.end());
  if (worst != address_verdicts.begin()) {
    const Document& document = own_documents.at(static_cast<std::size_t>(worst - address_verdicts.begin()));
    if (const Location* location = document.primary_location()) return location;
  }
  const Location* off_earth = nullptr;
  for (const Document* document : documents()) {
    for (const HeldLocation& held : document->locations()) {
      if (held.location->has_place()) return held.location;
      if (off_earth == nullptr && detail::written_shape(*held.location) != nullptr) off_earth = held.location;
    }
  }
  return off_earth;
}

bool Record::is_relevant() const {
  if (item.is_exchange()) return !item.is_quiet;
  if (!conveyed || emergency || unchecked || !conveyed->locations.empty() || !own_documents.empty()) return true;
  const sip::Message& message = conveyed->message;
  const bool may_hide_location =
      find_finding(findings, detail::rules::limit_exceeded) != nullptr ||
      ((!item.faults.empty() || message.method.empty()) && starts_with(item.bytes, "INVITE")) ||
      contains(message.body, "location-info");
  const bool asks_for_emergency_call = message.status == 380 && contains(message.body, "emergency");
  return may_hide_location || asks_for_emergency_call || message.status == 424 ||
         message.header("Geolocation") != nullptr || message.header("Geolocation-Error") != nullptr;
}

std::string Record::header(std::string_view name) const {
  return conveyed ? collapse(conveyed->message.value(name)) : std::string();
}

std::size_t Record::count(Severity severity) const {
  return static_cast<std::size_t>(
      std::count_if(findings.begin(), findings.end(), [&](const Finding& f) { return f.severity == severity; }));
}

const Finding* Record::gravest_doubt() const {
  const Finding* gravest = nullptr;
  for (const Finding& finding : findings) {
    if (finding.impact == Impact::location && (gravest == nullptr || finding.severity > gravest->severity))
      gravest = &finding;
  }
  return gravest;
}

void Record::add(const std::vector<Finding>& more) {
  if (more.empty()) return;
  detail::Report report(SIZE_MAX, all_explanations());
  report.add(findings);
  report.add(more);
  findings = report.take();
}

Location essence_of(const Location& location) {
  constexpr std::size_t longest_value = 256;
  Location essence;
  if (const Shape* shape = location.shape()) {
    std::visit([](auto& copy) { copy.attributes = {}; }, std::get<Shape>(essence.info.emplace_back(*shape)));
  }
  if (const CivicAddress* address = location.address()) {
    CivicAddress fields;
    for (const auto& [field, text] : in_usual_elements(*address).fields)
      fields.fields.emplace(field, detail::shortened(text.value, longest_value));
    essence.info.emplace_back(std::move(fields));
  }
  return essence;
}

const CivicAddress* first_address(const Document& document) {
  for (const HeldLocation& held : document.locations()) {
    if (const CivicAddress* address = held.location->address()) return address;
  }
  return nullptr;
}

}  // namespace pidflo::tools
