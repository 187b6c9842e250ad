#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string_view>

#include "pidflo/timestamp.hpp"

namespace pidflo::detail {

/// How long a location may be kept if it does not say (RFC 4119 section 2.2.2).
constexpr std::chrono::hours default_retention(24);

/// The fields of an xs:dateTime, which is wider than RFC 3339's date-time.
struct DateTime {
  std::int64_t year = 0;
  int month = 0;
  int day = 0;
  int hour = 0;
  int minute = 0;
  int second = 0;  ///< 60 is read, as RFC 3339 allows it.
  int microsecond = 0;
  std::optional<int> offset_minutes{};

  [[nodiscard]] bool is_rfc3339() const { return offset_minutes && year >= 1 && year <= 9999 && hour < 24; }
  [[nodiscard]] bool is_valid() const;
  /// Nothing unless it is valid, and one of RFC 3339.
  [[nodiscard]] std::optional<Time> time() const;
};

/// From the digits after a decimal point.
int microseconds_in(std::string_view fraction);
std::optional<DateTime> parse_date_time(std::string_view text);

}  // namespace pidflo::detail
