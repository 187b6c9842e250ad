#include "date_time.hpp"

#include <cstdlib>

#include "text.hpp"

namespace pidflo {
namespace detail {
namespace {

bool is_leap_year(std::int64_t year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

int days_in_month(std::int64_t year, int month) {
  constexpr std::array<int, 12> days{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  return month == 2 && is_leap_year(year) ? 29 : days.at(static_cast<std::size_t>(month - 1));
}

/// From 1970-01-01 to the first day of a positive year.
std::int64_t days_before_year(std::int64_t year) {
  constexpr std::int64_t from_year_one_to_1970 = 719162;
  const std::int64_t past = year - 1;
  return past * 365 + past / 4 - past / 100 + past / 400 - from_year_one_to_1970;
}

/// Takes `separator` and two digits.
bool take_field(std::string_view& text, char separator, int& value) {
  if (text.size() < 3 || text[0] != separator || !is_digit(text[1]) || !is_digit(text[2])) return false;
  value = (text[1] - '0') * 10 + (text[2] - '0');
  text.remove_prefix(3);
  return true;
}

bool take_year(std::string_view& text, std::int64_t& year) {
  const bool negative = starts_with(text, "-");
  if (negative) text.remove_prefix(1);
  const std::size_t digits = span(text, is_digit);
  if (digits < 4 || digits > 9 || (digits > 4 && text[0] == '0')) return false;
  year = static_cast<std::int64_t>(parse_unsigned(text.substr(0, digits)).value_or(0)) * (negative ? -1 : 1);
  text.remove_prefix(digits);
  return year != 0;
}

bool read_zone(std::string_view text, std::optional<int>& offset) {
  if (text.empty()) return true;
  if (text == "Z") {
    offset = 0;
    return true;
  }
  const char sign = text[0] == '-' ? '-' : '+';
  int hours = 0;
  int minutes = 0;
  if (!take_field(text, sign, hours) || !take_field(text, ':', minutes) || !text.empty()) return false;
  offset = (hours * 60 + minutes) * (sign == '-' ? -1 : 1);
  return minutes < 60;
}

std::string zero_padded(std::int64_t value, std::size_t width) {
  const std::string digits = std::to_string(value);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

}  // namespace

bool DateTime::is_valid() const {
  constexpr int furthest_zone = 14 * 60;
  const bool is_midnight = hour == 24 && minute == 0 && second == 0;
  return month >= 1 && month <= 12 && day >= 1 && day <= days_in_month(year, month) &&
         (is_midnight || (hour < 24 && minute < 60 && second <= 60)) &&
         std::abs(offset_minutes.value_or(0)) <= furthest_zone;
}

std::optional<Time> DateTime::time() const {
  if (!is_valid() || !is_rfc3339()) return std::nullopt;
  std::int64_t days = days_before_year(year) + day - 1;
  for (int past = 1; past < month; ++past) days += days_in_month(year, past);
  const std::int64_t minutes = (days * 24 + hour) * 60 + minute - offset_minutes.value_or(0);
  return Time(std::chrono::seconds(minutes * 60 + second) + std::chrono::microseconds(microsecond));
}

int microseconds_in(std::string_view fraction) {
  int count = 0;
  for (std::size_t i = 0; i < 6; ++i) count = count * 10 + (i < fraction.size() ? fraction[i] - '0' : 0);
  return count;
}

std::optional<DateTime> parse_date_time(std::string_view text) {
  DateTime t;
  if (!take_year(text, t.year) || !take_field(text, '-', t.month) || !take_field(text, '-', t.day) ||
      !take_field(text, 'T', t.hour) || !take_field(text, ':', t.minute) || !take_field(text, ':', t.second)) {
    return std::nullopt;
  }
  std::string_view fraction;
  if (starts_with(text, ".")) {
    fraction = text.substr(1, span(text.substr(1), is_digit));
    if (fraction.empty()) return std::nullopt;
    text.remove_prefix(fraction.size() + 1);
    t.microsecond = microseconds_in(fraction);
  }
  const bool is_past_midnight = t.hour == 24 && fraction.find_first_not_of('0') != npos;
  if (!read_zone(text, t.offset_minutes) || !t.is_valid() || is_past_midnight) return std::nullopt;
  return t;
}

}  // namespace detail

std::optional<Time> Timestamp::time() const {
  const auto t = detail::parse_date_time(text);
  return t ? t->time() : std::nullopt;
}

Timestamp Timestamp::from_time(Time time) {
  using detail::zero_padded;
  using Days = std::chrono::duration<std::int64_t, std::ratio<86400>>;
  const Days whole_days = std::chrono::floor<Days>(time.time_since_epoch());
  const std::int64_t micros = (time.time_since_epoch() - whole_days).count();
  std::int64_t day = whole_days.count();
  std::int64_t year = 1971 + day / 365;
  while (detail::days_before_year(year) > day) --year;
  day -= detail::days_before_year(year);
  int month = 1;
  for (; month < 12 && day >= detail::days_in_month(year, month); ++month) day -= detail::days_in_month(year, month);
  const std::int64_t seconds = micros / 1000000;
  const std::string fraction = micros % 1000000 == 0 ? "" : "." + zero_padded(micros % 1000000, 6);
  return {detail::concat(zero_padded(year, 4), '-', zero_padded(month, 2), '-', zero_padded(day + 1, 2), 'T',
                         zero_padded(seconds / 3600, 2), ':', zero_padded(seconds / 60 % 60, 2), ':',
                         zero_padded(seconds % 60, 2), fraction, 'Z')};
}

}  // namespace pidflo
