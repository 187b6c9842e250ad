#include "text/syntax/announcement.hpp"

#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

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

/// Its times are those of another message, not of the log.
bool is_part_of_message(std::string_view line) {
  return contains(line, "</") || istarts_with(line, "Date:") || istarts_with(line, "Content-Length:");
}

/// How Cisco, SIPp and AudioCodes say it, where they name no address.
std::optional<bool> says_received(std::string_view line) {
  if (ends_with(line, "Received:") || contains(line, "message received [") || contains(line, "Incoming SIP Message"))
    return true;
  if (ends_with(line, "Sent:") || contains(line, "message sent (") || contains(line, "Outgoing SIP Message"))
    return false;
  return std::nullopt;
}

Hop hop_without_addresses(bool is_received, bool is_response) {
  const std::string peer = is_received == is_response ? "next hop" : "previous hop";
  return is_received ? Hop{peer, std::string(this_host)} : Hop{std::string(this_host), peer};
}

}  // namespace

std::optional<LoggedTime> find_time(std::string_view line) {
  constexpr std::size_t clock_size = std::string_view("00:00:00").size();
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

void read_announcement(std::string_view before, Item& item) {
  // The start line's own prefix, and then the lines above it.
  constexpr int most_lines = 5;
  constexpr std::size_t longest_line = 400;
  for (int count = 0; count < most_lines && !before.empty() && !(item.time && item.hop); ++count) {
    const std::size_t start = before.rfind('\n') + 1;
    const std::string_view line = trim(before.substr(start, longest_line));
    before = before.substr(0, start - std::min<std::size_t>(start, 1));
    if (is_part_of_message(line)) return;
    if (const auto is_received = item.hop ? std::nullopt : says_received(line))
      item.hop = hop_without_addresses(*is_received, is_status_line(item.bytes));
    if (const std::optional<LoggedTime> logged = item.time ? std::nullopt : find_time(line)) {
      item.time = logged->time;
      item.time_given = logged->given;
    }
  }
}

}  // namespace pidflo::tools
