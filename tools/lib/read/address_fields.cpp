#include "address_fields.hpp"

namespace pidflo::tools {

std::vector<std::string_view> keys_of(const std::vector<FieldName>& names, std::vector<std::string_view> others) {
  for (const FieldName& name : names) others.push_back(name.name);
  return others;
}

const std::vector<FieldName>& telnyx_address_names() {
  static const std::vector<FieldName> names{
      {"house_number", Civic::hno},     {"house_suffix", Civic::hns},    {"street_pre_directional", Civic::prd},
      {"street_name", Civic::rd},       {"street_suffix", Civic::sts},   {"street_post_directional", Civic::pod},
      {"extended_address", Civic::loc}, {"locality", Civic::a3},         {"administrative_area", Civic::a1},
      {"postal_code", Civic::pc},       {"country_code", Civic::country}};
  return names;
}

const std::vector<FieldName>& bandwidth_address_names() {
  static const std::vector<FieldName> names{
      {"HousePrefix", Civic::hnp},     {"HouseNumber", Civic::hno},  {"HouseSuffix", Civic::hns},
      {"PreDirectional", Civic::prd},  {"StreetName", Civic::rd},    {"StreetSuffix", Civic::sts},
      {"PostDirectional", Civic::pod}, {"AddressLine2", Civic::loc}, {"City", Civic::a3},
      {"StateCode", Civic::a1},        {"Zip", Civic::pc},           {"County", Civic::a2},
      {"Country", Civic::country}};
  return names;
}

}  // namespace pidflo::tools
