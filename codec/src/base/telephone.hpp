// Telephone numbers as they stand in the user part of a URI, or as people write them.
#pragma once

#include "text.hpp"

namespace pidflo::detail {

/// Digits, with an optional plus sign and visual separators.
inline bool is_telephone_number(std::string_view user) {
  if (starts_with(user, "+")) user.remove_prefix(1);
  return user.find_first_not_of("0123456789-.()") == npos && std::any_of(user.begin(), user.end(), is_digit);
}

inline std::string digits_of(std::string_view number) {
  std::string digits;
  std::copy_if(number.begin(), number.end(), std::back_inserter(digits), is_digit);
  return digits;
}

/// Without the visual separators of RFC 3966, and in lower case. The name of a user keeps its punctuation.
inline std::string without_separators(std::string_view user) {
  const std::string_view start = user.substr(span(user, [](char c) { return c == ' '; }));
  std::string number = starts_with(start, "+") ? "+" : "";
  for (const char c : start.substr(number.size())) {
    if (is_digit(c)) {
      number += c;
    } else if (!contains(" -.()", {&c, 1})) {
      return to_lower(user);
    }
  }
  return number.empty() || number == "+" ? to_lower(user) : number;
}

constexpr std::size_t north_american_digits = 10;

/// One spelling for each caller: a number's digits, without the 1 before a North American one. Anything else as it is.
inline std::string normalised_caller(std::string_view user) {
  if (!is_telephone_number(user)) return std::string(user);
  const std::string digits = digits_of(user);
  return digits.substr(digits.size() == north_american_digits + 1 && digits[0] == '1' ? 1 : 0);
}

}  // namespace pidflo::detail
