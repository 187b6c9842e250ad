#include "rules/place/placeholders.hpp"

#include "geo/gazetteer.hpp"
#include "text.hpp"

namespace pidflo::detail {
namespace {

constexpr AlnumSet is_variable_character("_.-");
/// No template or escape is made of these alone, and nearly every address is.
constexpr AlnumSet is_plain_character(" .,-'/");

bool is_enclosed_name(std::string_view word) {
  if (word.size() < 4 || !is_one_of(concat(word.front(), word.back()), {"{}", "[]", "<>", "%%", "@@", "##"}))
    return false;
  const std::string_view name = trim(word.substr(1, word.size() - 2));
  return !name.empty() && is_alpha(name[0]) && made_of(replace_all(name, " ", "_"), is_variable_character);
}

/// What programs print for a value that they do not have.
bool is_program_word(std::string_view word) {
  return is_one_of(word, {"undefined", "null", "(null)", "nil", "NaN", "None", "nan", "NULL"});
}

bool never_names_a_place(const std::string& key) {
  const bool is_filler = key.size() >= 3 && made_of(key, [](char c) { return c == 'X'; });
  return key.empty() || is_filler ||
         is_one_of(key, {"TBD",           "TBA",         "TBC",          "TODO",        "UNKNOWN",    "UNK",
                         "UNDEFINED",     "UNSPECIFIED", "UNAVAILABLE",  "UNSET",       "NOTSET",     "NOTAVAILABLE",
                         "NOTAPPLICABLE", "NOTPROVIDED", "NOTSPECIFIED", "NOTKNOWN",    "NOADDRESS",  "NOSTREET",
                         "NOCITY",        "NODATA",      "PLACEHOLDER",  "CHANGEME",    "FIXME",      "ASDF",
                         "OBJECTOBJECT",  "YOURCITY",    "YOURSTREET",   "YOURADDRESS", "STREETNAME", "STREETADDRESS",
                         "CITYNAME",      "LOREMIPSUM"});
}

/// There are roads called Null, Test and Nan.
bool may_be_a_surname(const std::string& key) {
  return is_one_of(key, {"NA", "NULL", "NIL", "NONE", "NAN", "TEST", "TESTING", "DEFAULT", "STRING", "EMPTY", "DUMMY",
                         "CITY", "ADDRESS"});
}

bool is_lower_case(std::string_view text) {
  return std::none_of(text.begin(), text.end(), is_upper);
}

}  // namespace

bool is_unfilled_template(std::string_view text) {
  if (made_of(text, is_plain_character)) return false;
  for (const std::string_view opening : {"${", "{{", "#{", "%{", "$(", "%(", "<%", "{%", "$avp(", "$var("}) {
    if (contains(text, opening)) return true;
  }
  if (is_enclosed_name(text)) return true;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    const bool is_variable = word.size() > 2 && word[0] == '$' && is_alpha(word[1]);
    const bool is_braced = word.front() == '{' && word.back() == '}';
    if (is_variable || is_braced || (word[0] == '%' && is_enclosed_name(word)) ||
        is_one_of(word, {"%s", "%d", "%@", "%v"}))
      return true;
  }
  return false;
}

static bool is_written_by_program(std::string_view text) {
  std::size_t words = 0;
  std::size_t program_words = 0;
  for (auto word = take_word(text); !word.empty(); word = take_word(text), ++words) {
    if (word == "undefined" || word == "(null)") return true;
    if (is_program_word(word)) ++program_words;
  }
  return program_words == words;
}

bool is_placeholder(const CivicAddress& address, Civic field, bool is_north_american) {
  const std::string_view text = address.get(field);
  if (text.empty()) return false;
  const std::string key = name_key(text);
  if (never_names_a_place(key) || iequals(text, "n/a") ||
      (text[0] == '#' && is_one_of(to_upper(text), {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#NULL!", "#DIV/0!"})))
    return true;
  if (field == Civic::pc)
    return made_of(key, [](char c) { return c == '0'; }) || key == "99999" || may_be_a_surname(key);
  if (field == Civic::country || field == Civic::a1)
    return key.size() > 2 && (is_north_american || is_lower_case(text)) && may_be_a_surname(key);
  if (may_be_a_surname(key)) {
    // A program's "null" stands out among names that have capitals.
    const bool stands_out =
        is_lower_case(text) &&
        !is_lower_case(concat(address.get(Civic::sts), address.get(Civic::a3), address.get(Civic::rd)));
    if (stands_out || text == "NaN") return true;
    if (field == Civic::rd) return address.get(Civic::sts).empty() && (is_north_american || is_program_word(text));
    return is_north_american || field == Civic::hno || is_lower_case(text);
  }
  return is_written_by_program(text);
}

std::string_view find_double_encoding(std::string_view text) {
  for (std::size_t at = span(text, is_plain_character); at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    for (const std::string_view mark : {"&amp;", "&apos;", "&quot;", "&lt;", "&gt;", "&nbsp;", "%20", "%2C", "%23",
                                        "%26", "%27", "%C3%", "\xC3\xA2\xE2\x82\xAC"}) {
      if (rest[0] == mark[0] && istarts_with(rest, mark)) return rest.substr(0, mark.size());
    }
    if (rest[0] == '&') {
      constexpr std::size_t longest_reference = 10;
      const std::string_view reference = rest.substr(0, rest.substr(0, longest_reference).find(';') + 1);
      const bool is_accent =
          ends_with(reference, "acute;") || ends_with(reference, "grave;") || ends_with(reference, "tilde;") ||
          ends_with(reference, "uml;") || ends_with(reference, "circ;");
      if (is_accent || (reference.size() > 3 && reference[1] == '#')) return reference;
    }
    constexpr std::size_t escape_size = 6;
    if (starts_with(rest, "\\u") && rest.size() >= escape_size &&
        made_of(rest.substr(2, 4), [](char c) { return hex_value(c) >= 0; }))
      return rest.substr(0, escape_size);
    // UTF-8 that was read as Latin-1: a capital A with a tilde or a circumflex, then one of the signs from U+0080 on.
    if ((starts_with(rest, "\xC3\x83\xC2") || starts_with(rest, "\xC3\x82\xC2")) && rest.size() > 3)
      return rest.substr(0, 4);
    // In windows-1252 the first of those signs are quotation marks, dashes and the like.
    if (starts_with(rest, "\xC3\x83\xE2\x80") && rest.size() > 4) return rest.substr(0, 5);
  }
  return {};
}

bool is_post_office_box(std::string_view street) {
  std::string key = name_key(street);
  // A rural route or a highway contract route: "RR 2 Box 15".
  if ((starts_with(key, "RR") || starts_with(key, "HC")) && key.size() > 2 && is_digit(key[2]))
    key.erase(0, 2 + span(std::string_view(key).substr(2), is_digit));
  for (const std::string_view words : {"POBOX", "POSTOFFICEBOX", "POSTALBOX", "POB", "BOX", "PODRAWER", "PMB", "CP",
                                       "GENERALDELIVERY", "CASEPOSTALE", "POSTFACH", "APARTADO", "APARTADOPOSTAL"}) {
    if (!starts_with(key, words)) continue;
    const std::string_view rest = std::string_view(key).substr(words.size());
    if (rest.empty() ? words.size() > 3 : made_of(rest, is_digit) || words == "POBOX") return true;
  }
  return false;
}

}  // namespace pidflo::detail
