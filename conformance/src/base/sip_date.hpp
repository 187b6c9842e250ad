#pragma once

#include "pidflo/timestamp.hpp"
#include "text.hpp"

namespace pidflo::detail {

/// Reads a Date header: "Thu, 15 Jan 2026 10:30:00 GMT" (RFC 3261 section 20.17).
inline std::optional<Time> parse_sip_date(std::string_view text) {
  constexpr std::string_view months = "jan feb mar apr may jun jul aug sep oct nov dec";
  take_until(text, ',');
  const std::string_view day = take_word(text);
  const std::string month = to_lower(take_word(text));
  const std::string_view year = take_word(text);
  const std::string_view clock = take_word(text);
  if (month.size() != 3 || !contains(months, month) || !iequals(trim(text), "GMT")) return std::nullopt;
  const std::size_t number = months.find(month) / 4 + 1;
  return Timestamp{concat(year, number < 10 ? "-0" : "-", number, day.size() < 2 ? "-0" : "-", day, 'T', clock, 'Z')}
      .time();
}

}  // namespace pidflo::detail
