#include "address/usual_elements.hpp"

#include "address/street.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

/// Removes that element of CLDXF version 2, and returns its text.
std::string take_cldxf(CivicAddress& address, std::string_view name) {
  const auto found = std::find_if(address.extensions.begin(), address.extensions.end(), [&](const Element& each) {
    return each.name == name && each.ns == "urn:nena:xml:ns:pidf:nenaCivicAddr2";
  });
  if (found == address.extensions.end()) return {};
  std::string text = collapse(found->text);
  address.extensions.erase(found);
  return text;
}

/// Unless the field says so already, as it does if the sender writes both forms.
void add_words(CivicAddress& address, Civic field, std::string_view words) {
  const std::string_view old = address.get(field);
  if (!words.empty() && !contains(to_lower(concat(' ', old, ' ')), to_lower(concat(' ', words, ' '))))
    address.fields[field] = collapse(concat(old, ' ', words));
}

void move_cldxf_elements(CivicAddress& address) {
  for (const std::string_view name : {"SITE", "SUBSITE"}) add_words(address, Civic::loc, take_cldxf(address, name));
  for (const std::string_view name : {"WING", "SECTION", "ROW"}) {
    const std::string value = take_cldxf(address, name);
    const bool has_label = value.empty() || contains(to_upper(value), name);
    add_words(address, Civic::loc, has_label ? value : concat(to_lower(name), ' ', value));
  }
  const std::string type = take_cldxf(address, "UNIT_PRETYPE");
  const std::string unit = collapse(concat(type, ' ', take_cldxf(address, "UNIT_VALUE")));
  if (ends_with(concat(' ', unit), concat(' ', address.get(Civic::unit)))) address.fields.erase(Civic::unit);
  add_words(address, Civic::unit, unit);
  // It is the whole number, which the other elements give in parts.
  const std::string number = take_cldxf(address, "HNC");
  if (house_number_of(address).empty()) add_words(address, Civic::hno, number);
}

}  // namespace

CivicAddress in_usual_elements(CivicAddress address) {
  const auto has = [&](Civic field) { return !address.get(field).empty(); };
  if (!address.extensions.empty()) move_cldxf_elements(address);
  // Addresses in Japan go by block, and that is what A6 holds there.
  if (!has(Civic::rd) && has(Civic::a6) && (has(Civic::hno) || has(Civic::sts)) &&
      address.get(Civic::country) != "JP") {
    address.fields[Civic::rd] = address.fields[Civic::a6];
    address.fields.erase(Civic::a6);
  }
  return address;
}

}  // namespace pidflo::tools
