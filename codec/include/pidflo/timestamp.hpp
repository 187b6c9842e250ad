#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "pidflo/markup.hpp"

namespace pidflo {

using Time = std::chrono::time_point<std::chrono::system_clock, std::chrono::microseconds>;

/// A date and time as written, such as "2026-01-15T04:30:00.25-06:00", so that its zone and fraction are kept.
struct Timestamp {
  std::string text;
  Range source{};

  /// In UTC, for the years 1 to 9999.
  PIDFLO_API static Timestamp from_time(Time time);
  /// The instant; nothing if the text is not an RFC 3339 date-time, as when it has no zone.
  [[nodiscard]] PIDFLO_API std::optional<Time> time() const;
};

inline bool operator==(const Timestamp& a, const Timestamp& b) {
  return a.text == b.text;
}

}  // namespace pidflo
