#include "text/syntax/clock.hpp"

#include "text/syntax/line_prefix.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {
namespace {

/// Stand in for what a log does not give. The year has a 29 February.
constexpr std::string_view some_year = "2000";
constexpr std::string_view some_date = "2000-01-01";

/// In `form`, a 0 stands for any digit and a hyphen also for a slash.
bool starts_in_form(std::string_view text, std::string_view form) {
  const auto fits = [](char model, char c) {
    return model == '0' ? is_digit(c) : c == model || (model == '-' && c == '/');
  };
  return text.size() >= form.size() && std::equal(form.begin(), form.end(), text.begin(), fits);
}

std::size_t find_time_of_day(std::string_view line) {
  for (std::size_t colon = line.find(':', 2); colon != npos; colon = line.find(':', colon + 1)) {
    const std::size_t start = colon - 2;
    // A MAC or IPv6 address has more groups.
    const bool is_in_address =
        (start > 0 && is_digit(line[start - 1])) || (start > 3 && starts_in_form(line.substr(start - 4), ":00:")) ||
        starts_in_form(line.substr(std::min(line.size(), colon + 6)), ":00:");
    if (starts_in_form(line.substr(start), "00:00:00") && !is_in_address) return start;
  }
  return npos;
}

std::string_view take_last_word(std::string_view& text) {
  text = trim_right(text);
  const std::string_view word = text.substr(text.find_last_of(" \t") + 1);
  text.remove_suffix(word.size());
  return word;
}

/// As "2026-01-15", from the text before a time of day.
std::pair<std::string, TimeGiven> date_before(std::string_view text) {
  constexpr std::string_view months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec";
  constexpr std::size_t name_size = 3;
  if (ends_with(text, "T")) text.remove_suffix(1);
  std::string_view word = take_last_word(text);
  const std::string_view numeric = word.substr(word.size() - std::min(word.size(), some_date.size()));
  if (starts_in_form(numeric, "0000-00-00")) return {replace_all(numeric, "/", "-"), TimeGiven::without_zone};
  // Syslog writes "Jan 15", and Cisco may add the year.
  const std::string_view year = word.size() == some_year.size() && made_of(word, is_digit) ? word : "";
  const std::string_view day = year.empty() ? word : take_last_word(text);
  word = take_last_word(text);
  const std::size_t month = word.size() >= name_size ? months.find(word.substr(word.size() - name_size)) : npos;
  if (month == npos || day.size() > 2 || !made_of(day, is_digit))
    return {std::string(some_date), TimeGiven::without_date};
  const std::size_t number = month / (name_size + 1) + 1;
  return {concat(year.empty() ? some_year : year, number < 10 ? "-0" : "-", number, day.size() < 2 ? "-0" : "-", day),
          year.empty() ? TimeGiven::without_year : TimeGiven::without_zone};
}

/// As RFC 3339 has it; empty if the text does not start with one.
std::string zone_in(std::string_view text) {
  if ((starts_with(text, "Z") && !(text.size() > 1 && is_alpha(text[1]))) || starts_with(text, " UTC") ||
      starts_with(text, " GMT"))
    return "Z";
  if (starts_with(text, " ")) text.remove_prefix(1);
  if (!starts_with(text, "+") && !starts_with(text, "-")) return {};
  if (starts_in_form(text.substr(1), "00:00")) return std::string(text.substr(0, 6));
  return span(text.substr(1), is_digit) == 4 ? concat(text.substr(0, 3), ':', text.substr(3, 2)) : "";
}

constexpr std::size_t clock_size = std::string_view("00:00:00").size();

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
  const std::size_t at = find_time_of_day(line);
  if (at == npos) return std::nullopt;
  const auto [date, given] = date_before(line.substr(0, at));
  std::string_view rest = line.substr(at + clock_size);
  const bool has_fraction = rest.size() > 1 && (rest[0] == '.' || rest[0] == ',') && is_digit(rest[1]);
  const std::string_view fraction = has_fraction ? rest.substr(1, span(rest.substr(1), is_digit)) : "0";
  const std::string zone = zone_in(rest.substr(has_fraction ? fraction.size() + 1 : 0));
  const bool is_whole = given == TimeGiven::without_zone && !zone.empty();
  const std::optional<Time> time =
      Timestamp{concat(date, 'T', line.substr(at, clock_size), '.', fraction, is_whole ? zone : "Z")}.time();
  return time ? std::optional(LoggedTime{*time, is_whole ? TimeGiven::whole : given}) : std::nullopt;
}

bool is_log_entry(std::string_view line) {
  static const std::array<LinePrefix, 3> clocks{
      LinePrefix("2026-01-15 10:30:00"), LinePrefix("[2026-01-15 10:30:00"), LinePrefix("[Jan 15 10:30:00")};
  return !line.empty() && (is_digit(line[0]) || line[0] == '[') &&
         std::any_of(clocks.begin(), clocks.end(), [&](const LinePrefix& clock) { return clock.match(line) != npos; });
}

bool has_loggers_clock(std::string_view message) {
  for (std::size_t colon = message.find(':', 2); colon != npos; colon = message.find(':', colon + 1)) {
    const std::size_t at = colon - 2;
    if (starts_in_form(message.substr(at), "00:00:00") && !is_time_in_value(message, at) &&
        !is_time_in_free_text(message, at))
      return true;
  }
  return false;
}

}  // namespace pidflo::tools
