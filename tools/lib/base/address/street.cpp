#include "address/street.hpp"

#include "address/postal_words.hpp"
#include "address/usual_elements.hpp"
#include "failure.hpp"
#include "pidflo/places.hpp"
#include "pidflo/providers.hpp"

namespace pidflo::tools {
namespace {

/// Whether a value such as "3rd floor" or "Suite 5" needs no label. A building called "Office 2" does.
bool names_its_unit(Civic field, std::string_view label, std::string_view value) {
  const std::string own_word = abbreviate(label, profiles::bandwidth());
  if (field == Civic::unit && starts_with(value, "#")) return true;
  const bool any_word = field == Civic::unit || (field == Civic::room && contains(value, " "));
  for (auto word = take_word(value); !word.empty(); word = take_word(value)) {
    if (ends_with(word, ".")) word.remove_suffix(1);
    if (any_word ? is_unit_word(word) : abbreviate(word, profiles::bandwidth()) == own_word) return true;
  }
  return false;
}

}  // namespace

std::string join_fields(const CivicAddress& address, std::initializer_list<Civic> fields) {
  std::vector<std::string_view> values;
  for (const Civic field : fields) {
    if (!address.get(field).empty()) values.push_back(address.get(field));
  }
  return join(values, " ");
}

std::string house_number_of(const CivicAddress& address) {
  return join_fields(address, {Civic::hnp, Civic::hno, Civic::hns});
}

std::string street_of(const CivicAddress& address) {
  return join_fields(address, {Civic::prm, Civic::prd, Civic::stp, Civic::rd, Civic::sts, Civic::pod, Civic::pom});
}

std::string spelled_line_two_of(const CivicAddress& address, std::string_view unit_label) {
  const std::array<std::pair<Civic, std::string_view>, 5> parts{
      {{Civic::loc, ""},
       {Civic::bld, "building "},
       {Civic::flr, "floor "},
       {Civic::unit, unit_label},
       {Civic::room, "room "}}};
  std::vector<std::string> pieces;
  for (const auto& [field, label] : parts) {
    const std::string_view value = address.get(field);
    if (value.empty()) continue;
    const std::string piece = concat(label.empty() || names_its_unit(field, label, value) ? "" : label, value);
    const auto as_words = [](std::string_view text) {
      return concat(' ', abbreviate(replace_all(text, ",", " "), profiles::bandwidth()), ' ');
    };
    // LOC often repeats the floor or the room.
    if (field == Civic::loc || !contains(as_words(address.get(Civic::loc)), as_words(piece))) pieces.push_back(piece);
  }
  return join(pieces, " ");
}

std::string line_two_of(const CivicAddress& address, const Profile& profile) {
  return abbreviate(spelled_line_two_of(address), profile);
}

std::string labelled_unit(std::string_view label, std::string_view value) {
  const bool has_label = starts_with(value, "#") || is_unit_word(value.substr(0, value.find(' ')));
  return has_label || value.empty() ? std::string(value) : concat(label, ' ', value);
}

std::string one_line(const CivicAddress& written) {
  const CivicAddress address = in_usual_elements(written);
  std::vector<std::string> parts{
      collapse(concat(house_number_of(address), ' ', street_of(address), ' ', address.get(Civic::a6))),
      spelled_line_two_of(address),
      join_fields(address, {Civic::a4}),
      join_fields(address, {address.get(Civic::a3).empty() ? Civic::a2 : Civic::a3}),
      join_fields(address, {Civic::a1, Civic::pc}),
      join_fields(address, {Civic::country})};
  parts.erase(std::remove(parts.begin(), parts.end(), ""), parts.end());
  return join(parts, ", ");
}

std::string country_code_for(std::string_view name) {
  std::string code = to_upper(name);
  if (is_one_of(code, {"USA", "U.S.", "U.S.A.", "UNITED STATES OF AMERICA"})) return "US";
  if (code.size() == 2 && is_region(code)) return code;
  return std::string(region_named(name));
}

std::string_view country_of_state(std::string_view code) {
  for (const std::string_view country : {"US", "CA"}) {
    if (is_region(concat(country, '-', to_upper(code)))) return country;
  }
  return {};
}

std::string state_code_for(std::string_view name) {
  std::string letters = to_upper(replace_all(name, ".", ""));
  if (!country_of_state(letters).empty()) return letters;
  for (const std::string_view country : {"US", "CA"}) {
    const std::string_view code = region_named(folded(name), country);
    if (!code.empty()) return std::string(code.substr(country.size() + 1));
  }
  return {};
}

}  // namespace pidflo::tools
