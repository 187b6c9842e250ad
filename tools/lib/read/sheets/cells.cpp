#include "sheets/cells.hpp"

namespace pidflo::tools {

std::string_view damage_in(std::string_view text) {
  if (is_one_of(text, {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#NULL!", "#DIV/0!", "#NUM!"}))
    return "is the error of a formula";
  std::string form;
  for (const char c : text) {
    if (!is_digit(c) || !ends_with(form, "9")) form += is_digit(c) ? '9' : detail::upper(c);
  }
  if (form == "9.9E+9" || form == "9E+9")
    return "is a number with an exponent, which a spreadsheet makes of 2E3 or of many digits";
  for (const char* month : {"JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"})
    form = replace_all(form, month, "*");
  return is_one_of(form, {"9-*", "*-9", "9-*-9", "9/9/9"}) ? made_a_date : "";
}

bool stands_for_nothing(std::string_view text) {
  return is_one_of(to_lower(text), {"n/a", "na", "none", "null", "-", "--", "\u2013", "\u2014"});
}

}  // namespace pidflo::tools
