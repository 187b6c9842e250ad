#include "text/syntax/clock.hpp"

#include "date_time.hpp"
#include "text/syntax/line_prefix.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {
namespace {

using detail::DateTime;

constexpr std::size_t clock_size = std::string_view("00:00:00").size();

/// In `form`, a 0 stands for any digit and a hyphen also for a slash.
bool starts_in_form(std::string_view text, std::string_view form) {
  const auto fits = [](char model, char c) {
    return model == '0' ? is_digit(c) : c == model || (model == '-' && c == '/');
  };
  return text.size() >= form.size() && std::equal(form.begin(), form.end(), text.begin(), fits);
}

/// The offset of the first time of day for which `is_wanted(offset)`; else npos.
template <typename IsWanted>
std::size_t find_clock(std::string_view text, IsWanted is_wanted) {
  for (std::size_t colon = text.find(':', 2); colon != npos; colon = text.find(':', colon + 1)) {
    if (starts_in_form(text.substr(colon - 2), "00:00:00") && is_wanted(colon - 2)) return colon - 2;
  }
  return npos;
}

/// A MAC or IPv6 address has more groups than a time.
bool is_in_address(std::string_view line, std::size_t at) {
  return (at > 0 && is_digit(line[at - 1])) || (at > 3 && starts_in_form(line.substr(at - 4), ":00:")) ||
         starts_in_form(line.substr(at + clock_size), ":00:");
}

/// `digits` are nothing else.
int number_in(std::string_view digits) {
  int number = 0;
  for (const char digit : digits) number = number * 10 + (digit - '0');
  return number;
}

std::string_view take_last_word(std::string_view& text) {
  text = trim_right(text);
  std::size_t start = text.size();
  while (start > 0 && !is_blank(text[start - 1])) --start;
  const std::string_view word = text.substr(start);
  text.remove_suffix(word.size());
  return word;
}

/// Reads as much of a date as the text before a time of day has.
TimeGiven read_date(std::string_view text, DateTime& time) {
  constexpr std::string_view numeric_form = "0000-00-00";
  constexpr std::string_view months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";
  constexpr std::size_t name_size = 3;
  if (ends_with(text, "T")) text.remove_suffix(1);
  std::string_view word = take_last_word(text);
  const std::string_view numeric = text_before(word, word.size(), numeric_form.size());
  if (starts_in_form(numeric, numeric_form)) {
    time.year = number_in(numeric.substr(0, 4));
    time.month = number_in(numeric.substr(5, 2));
    time.day = number_in(numeric.substr(8, 2));
    return TimeGiven::without_zone;
  }
  // Syslog writes "Jan 15", and Cisco may add the year.
  const std::string_view year = word.size() == 4 && made_of(word, is_digit) ? word : "";
  const std::string_view day = year.empty() ? word : take_last_word(text);
  word = take_last_word(text);
  const std::size_t month = word.size() >= name_size ? months.find(word.substr(word.size() - name_size)) : npos;
  if (month == npos || day.size() > 2 || !made_of(day, is_digit)) return TimeGiven::without_date;
  time.month = static_cast<int>(month / (name_size + 1)) + 1;
  time.day = number_in(day);
  if (year.empty()) return TimeGiven::without_year;
  time.year = number_in(year);
  return TimeGiven::without_zone;
}

/// In minutes east of Greenwich, if the text starts with a zone.
std::optional<int> zone_in(std::string_view text) {
  if ((starts_with(text, "Z") && !(text.size() > 1 && is_alpha(text[1]))) || starts_with(text, " UTC") ||
      starts_with(text, " GMT"))
    return 0;
  if (starts_with(text, " ")) text.remove_prefix(1);
  if (!starts_with(text, "+") && !starts_with(text, "-")) return std::nullopt;
  const bool has_colon = starts_in_form(text.substr(1), "00:00");
  if (!has_colon && span(text.substr(1), is_digit) != 4) return std::nullopt;
  const int minutes = number_in(text.substr(1, 2)) * 60 + number_in(text.substr(has_colon ? 4 : 3, 2));
  return text[0] == '-' ? -minutes : minutes;
}

/// As in a timestamp or a Date header.
bool is_time_in_value(std::string_view message, std::size_t at) {
  constexpr std::size_t through_a_date = 32;
  const std::string before = to_lower(text_before(message, at, through_a_date));
  const std::string_view after = message.substr(at + clock_size, 4);
  const bool is_in_token = (ends_with(before, "t") || ends_with(before, ":")) && !starts_with(after, " ");
  return is_in_token || starts_with(after, ":") || after == " GMT" || has_any(before, {"time", "expir", "date"});
}

/// As a program's build time is. If a further header follows in that line, two of the log's records have run together.
bool is_time_in_free_text(std::string_view message, std::size_t at) {
  constexpr std::size_t longest_header = 256;
  const std::string_view before = text_before(message, at, longest_header);
  std::string_view line = before.substr(before.rfind('\n') + 1);
  const std::string name = to_lower(take_until(line, ':'));
  if (!is_one_of(name, {"user-agent", "server", "subject", "organization", "warning"}) && !starts_with(name, "x-"))
    return false;
  std::string_view onwards = message.substr(at, longest_header);
  for (std::string_view rest = take_line(onwards); !rest.empty(); rest.remove_prefix(1)) {
    if (starts_with_known_header(rest)) return false;
  }
  return true;
}

}  // namespace

bool has_time_of_day(std::string_view text) {
  // The hour may have one digit.
  for (std::size_t colon = text.find(':', 1); colon != npos; colon = text.find(':', colon + 1)) {
    if (starts_in_form(text.substr(colon - 1), "0:00:00")) return true;
  }
  return false;
}

std::optional<LoggedTime> find_time(std::string_view line) {
  const std::size_t at = find_clock(line, [&](std::size_t found) { return !is_in_address(line, found); });
  if (at == npos) return std::nullopt;
  // This stands in for a date that the log does not give. The year has a 29 February.
  DateTime fields{2000, 1, 1};
  const TimeGiven given = read_date(line.substr(0, at), fields);
  fields.hour = number_in(line.substr(at, 2));
  fields.minute = number_in(line.substr(at + 3, 2));
  fields.second = number_in(line.substr(at + 6, 2));
  std::string_view rest = line.substr(at + clock_size);
  if (starts_in_form(rest, ".0") || starts_in_form(rest, ",0")) {
    const std::string_view fraction = rest.substr(1, span(rest.substr(1), is_digit));
    fields.microsecond = detail::microseconds_in(fraction);
    rest.remove_prefix(fraction.size() + 1);
  }
  const std::optional<int> zone = given == TimeGiven::without_zone ? zone_in(rest) : std::nullopt;
  fields.offset_minutes = zone.value_or(0);
  const std::optional<Time> time = fields.time();
  return time ? std::optional(LoggedTime{*time, zone ? TimeGiven::whole : given}) : std::nullopt;
}

bool is_log_entry(std::string_view line) {
  static const std::array<LinePrefix, 3> clocks{
      LinePrefix("2026-01-15 10:30:00"), LinePrefix("[2026-01-15 10:30:00"), LinePrefix("[Jan 15 10:30:00")};
  return !line.empty() && (is_digit(line[0]) || line[0] == '[') &&
         std::any_of(clocks.begin(), clocks.end(), [&](const LinePrefix& clock) { return clock.match(line) != npos; });
}

bool has_loggers_clock(std::string_view message) {
  const auto is_loggers = [&](std::size_t at) {
    return !is_time_in_value(message, at) && !is_time_in_free_text(message, at);
  };
  return find_clock(message, is_loggers) != npos;
}

}  // namespace pidflo::tools
