#include "text/reader/named_requests.hpp"

#include "text/reader/unread.hpp"
#include "text/syntax/clock.hpp"
#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

constexpr std::size_t most_uris = 4096;
/// What may stand around the value of a field.
constexpr std::string_view wrapping = " \"'\\<[";

std::string_view without_leading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.size(), text.find_first_not_of(characters)));
}

std::string_view without_trailing(std::string_view text, std::string_view characters) {
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

/// Whether the method after `before` is a field of a record, and not a word of a sentence or of a program.
bool is_field_after(std::string_view before) {
  for (const std::string_view label : {"Request: ", "=", "\":\"", "\": \"", "\t"}) {
    if (ends_with(before, label) && !trim(before).empty()) return true;
  }
  if (!has_time_of_day(before)) return false;
  const std::string text = to_lower(without_trailing(before, wrapping));
  const auto ends_text = [&](std::string_view word) { return ends_with(text, word); };
  constexpr std::array<std::string_view, 10> verbs{
      "received", "receiving", "sent", "sending", "relaying", "incoming", "outgoing", "new", "rx", "tx"};
  return !is_alpha(text.back()) || std::any_of(verbs.begin(), verbs.end(), ends_text);
}

/// Without the parameters after its host. Empty if the end of the line may have cut its number short.
std::string_view uri_at(std::string_view text) {
  constexpr AlnumSet is_in_user("+-._:%;=");
  constexpr AlnumSet is_in_uri("+-._:@%[]");
  constexpr std::size_t longest_uri = 256;
  text = text.substr(0, longest_uri);
  if (!is_one_of(to_lower(text.substr(0, text.find(':'))), {"sip", "sips", "tel", "urn"})) return {};
  const std::size_t user = span(text, is_in_user);
  const std::size_t host = starts_with(text.substr(user), "@") ? user : 0;
  std::string_view uri = text.substr(0, host + span(text.substr(host), is_in_uri));
  const std::string_view next = text.substr(uri.size(), 1);
  if (!contains(uri, "[")) uri = without_trailing(uri, "]");
  const bool is_whole = host > 0 || starts_with(uri, "urn:") || (!next.empty() && contains(" ;>\"", next));
  return is_whole ? without_trailing(uri, ".:") : std::string_view{};
}

/// "Request: INVITE sip:933@example.com |"
std::string_view uri_after_method(std::string_view rest) {
  rest = without_leading(rest, " \t\"',|<[]");
  const std::string_view uri = uri_at(rest);
  take_word(rest);
  // A request line is the start of a message, unless the log goes on to speak of it.
  const bool is_request_line =
      starts_with(take_word(rest), "SIP/2.0") && !is_one_of(take_word(rest), {"from", "to", "(CSeq"});
  return is_request_line ? std::string_view{} : uri;
}

/// "M=INVITE R=sip:933@example.com"
std::string_view uri_after_label(std::string_view line) {
  constexpr AlnumSet is_in_label("_-");
  for (std::size_t at = line.find_first_of("=:"); at != npos; at = line.find_first_of("=:", at + 1)) {
    const std::string_view before = without_trailing(line.substr(0, at), wrapping);
    const auto length = std::find_if_not(before.rbegin(), before.rend(), is_in_label) - before.rbegin();
    const std::string label = to_lower(before.substr(before.size() - static_cast<std::size_t>(length)));
    if (is_one_of(label, {"r", "ru", "uri", "ruri", "r-uri", "r_uri", "request-uri", "request_uri", "requesturi"}))
      return uri_at(without_leading(line.substr(at + 1), wrapping));
  }
  return {};
}

/// The URI of the emergency request that the line names; empty for a request line itself, and for a sentence.
std::string_view named_request(std::string_view line, const Prefilter& prefilter) {
  for (const std::string_view method : {"INVITE", "MESSAGE"}) {
    const std::size_t at = line.find(method);
    if (at == npos) continue;
    const bool is_first_column = at == 0 && starts_with(line.substr(method.size()), "\t");
    if (!is_first_column && !is_field_after(line.substr(0, at))) continue;
    for (const std::string_view uri : {uri_after_method(line.substr(at + method.size())), uri_after_label(line)}) {
      if (!uri.empty() && prefilter.is_emergency_request(method, uri)) return uri;
    }
  }
  return {};
}

}  // namespace

void NamedRequests::see_line(std::string_view line, std::size_t number) {
  const std::string_view uri = named_request(line, prefilter_);
  if (uri.empty() || is_shown(to_lower(uri))) return;
  if (named_.size() == most_uris) report_unshown();
  const std::string_view before = line.substr(0, static_cast<std::size_t>(uri.data() - line.data()));
  named_.emplace(to_lower(uri), TextPlace{number, count_characters(before) + 1});
}

void NamedRequests::see_item(const Item& item) {
  if (item.is_quiet || item.kind != Item::Kind::sip || !may_start_call(item.bytes)) return;
  std::string_view words = item.bytes.substr(0, longest_start_line);
  const std::string_view method = take_word(words);
  const std::string_view uri = uri_at(trim_left(words));
  if (!prefilter_.is_emergency_request(method, uri)) return;
  if (shown_.size() == most_uris) {
    report_unshown();
    shown_.clear();
  }
  shown_.insert(to_lower(uri));
}

/// A line that was wrapped has only the start of the URI.
bool NamedRequests::is_shown(const std::string& uri) const {
  const auto next = shown_.lower_bound(uri);
  return next != shown_.end() && starts_with(*next, uri);
}

void NamedRequests::report_unshown() {
  std::map<std::size_t, Item> by_line;
  for (const auto& [uri, place] : std::exchange(named_, {})) {
    if (is_shown(uri)) continue;
    Item& item = by_line[place.line] = {Item::Kind::gap};
    item.lines = {place};
    item.faults = unshown_faults(uri);
  }
  for (const auto& [line, item] : by_line) sink_(item);
}

}  // namespace pidflo::tools
