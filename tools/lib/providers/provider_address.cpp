#include "provider_address.hpp"

#include "address/postal_words.hpp"
#include "address/street.hpp"
#include "address/usual_elements.hpp"

namespace pidflo::tools {

ProviderAddress::ProviderAddress(const Site& site, const Profile& provider, const SiteRemarks& say)
    : site_(site), say_(say) {
  if (site.address != nullptr) address_ = in_usual_elements(*site.address);
  for (const Civic field : {Civic::prd, Civic::pod}) {
    const std::string_view word = address_.get(field);
    const std::string_view shorter = direction_in(state_code_for(address_.get(Civic::a1)), word);
    if (!iequals(word, shorter)) rewrite(field, shorter);
  }
  rewrite(Civic::a1, state_code_for(address_.get(Civic::a1)));
  std::string line_two = line_two_of(address_, provider);
  // In Puerto Rico, several urbanisations of one town may have the same street and number.
  if (address_.get(Civic::a1) == "PR" && !address_.get(Civic::a4).empty()) {
    const std::string district = take(Civic::a4);
    line_two = collapse(
        concat(line_two, is_urbanisation_word(district.substr(0, district.find(' '))) ? " " : " URB ", district));
  }
  rewrite(Civic::loc, line_two);
  for (const Civic field : {Civic::bld, Civic::flr, Civic::unit, Civic::room}) address_.fields.erase(field);
  // The providers have no fields for these, and they are part of the street's name.
  rewrite(Civic::rd, join_fields(address_, {Civic::prm, Civic::stp, Civic::rd, Civic::pom}));
  for (const Civic field : {Civic::prm, Civic::stp, Civic::pom}) address_.fields.erase(field);
}

std::string ProviderAddress::take(Civic field) {
  std::string value(address_.get(field));
  address_.fields.erase(field);
  return value;
}

std::string ProviderAddress::take_street_line() {
  std::string line =
      join_fields(address_, {Civic::hnp, Civic::hno, Civic::hns, Civic::prd, Civic::rd, Civic::sts, Civic::pod});
  if (address_.get(Civic::rd).empty()) return {};
  for (const Civic field : {Civic::hnp, Civic::hno, Civic::hns, Civic::prd, Civic::rd, Civic::sts, Civic::pod})
    take(field);
  return line;
}

std::string ProviderAddress::take_plus_four() {
  const std::string code(address_.get(Civic::pc));
  if (code.size() != 10 || code[5] != '-') return {};
  address_.fields[Civic::pc] = code.substr(0, 5);
  return code.substr(6);
}

void ProviderAddress::take_implied_country() {
  if (address_.get(Civic::country) == country_of_state(address_.get(Civic::a1))) take(Civic::country);
}

void ProviderAddress::report_rest() const {
  std::vector<std::string> rest;
  for (const auto& [field, text] : address_.fields) {
    if (!text.value.empty()) rest.push_back(concat(to_string(field), ' ', quote(text.value)));
  }
  for (const Element& extension : address_.extensions)
    rest.push_back(concat(extension.name, ' ', quote(collapse(extension.text))));
  if (site_.has_other_places) rest.emplace_back("the shapes and other locations beside the address");
  if (!rest.empty()) say_(site_.label, concat("left out, as the payload has no field for it: ", join(rest, ", ")));
}

void ProviderAddress::rewrite(Civic field, std::string_view value) {
  if (value.empty() || value == address_.get(field)) return;
  say_(site_.label, concat(field == Civic::loc ? "line 2" : to_string(field), " is written as ", quote(value)));
  address_.fields[field] = std::string(value);
}

}  // namespace pidflo::tools
