#include "text/segmenter/log_lines.hpp"

#include <arpa/inet.h>

#include "failure.hpp"
#include "header_syntax.hpp"
#include "text/segmenter/escaped_lines.hpp"

namespace pidflo::tools {
namespace {

bool starts_with_month(std::string_view text) {
  return is_one_of(text.substr(0, 4),
                   {"Jan ", "Feb ", "Mar ", "Apr ", "May ", "Jun ", "Jul ", "Aug ", "Sep ", "Oct ", "Nov ", "Dec "});
}

/// grep puts a colon after the file name or number of a line that matches, and a hyphen after those around it.
bool is_same_mark(char a, char b) {
  return a == b || (a == ':' && b == '-') || (a == '-' && b == ':');
}

bool is_header(std::string_view line) {
  const auto header = detail::parse_header_line(line);
  return header && is_alpha(header->name[0]) && !contains(header->name, "..");
}

bool is_ip_address(const std::string& text) {
  in6_addr address{};
  return inet_pton(contains(text, ":") ? AF_INET6 : AF_INET, text.c_str(), &address) == 1;
}

/// "192.0.2.1:5060", from the many ways to write an address with or without a port; empty if the word has none.
std::string address_in(std::string_view word) {
  if (ends_with(word, ":") || ends_with(word, ",")) word.remove_suffix(1);
  word.remove_prefix(word.find('/') + 1);
  if (word.size() > 4 && word[3] == ':' && is_one_of(to_lower(word.substr(0, 3)), {"udp", "tcp", "tls", "wss"}))
    word.remove_prefix(4);
  const std::string whole = replace_all(replace_all(word, "[", ""), "]", "");
  const auto written = [](const std::string& host) { return contains(host, ":") ? concat('[', host, ']') : host; };
  const std::size_t split = whole.find_last_of(":.");
  if (split != npos && made_of(whole.substr(split + 1), is_digit) && is_ip_address(whole.substr(0, split))) {
    return concat(written(whole.substr(0, split)), ':', whole.substr(split + 1));
  }
  return is_ip_address(whole) ? written(whole) : "";
}

}  // namespace

void LogLine::drop_front(std::size_t count) {
  place.column += count_characters(std::string_view(text).substr(0, count));
  text.erase(0, count);
}

LogLine* LogLines::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    if (!read_line()) return nullptr;
  }
  return &ahead_[ahead];
}

LogLine LogLines::take() {
  peek();
  LogLine line = std::move(ahead_.front());
  ahead_.pop_front();
  return line;
}

void LogLines::split_next(std::size_t size) {
  LogLine head = take();
  LogLine rest = head;
  rest.drop_front(size);
  head.text.resize(size);
  head.terminated = false;
  ahead_.push_front(std::move(rest));
  ahead_.push_front(std::move(head));
}

// An escape in the middle of a message in a plain file is the sender's, and stays to be reported.
void LogLines::remove_colour(std::string& line) {
  const std::size_t first = line.find("\x1B[");
  if (first == npos) return;
  coloured_ = coloured_ || first == 0 || contains(line, "SIP/2.0") || ends_with(trim_right(line), "\x1B[0m");
  if (!coloured_) return;
  std::string plain;
  std::string_view rest = line;
  for (std::size_t at = first; at != npos; at = rest.find("\x1B[")) {
    plain += rest.substr(0, at);
    rest.remove_prefix(at + 2);
    rest.remove_prefix(
        std::min(rest.size(), span(rest, [](char c) { return is_digit(c) || c == ';' || c == '?'; }) + 1));
  }
  line = plain.append(rest);
}

bool LogLines::read_line() {
  if (overlong_line_) return false;
  std::string_view buffered = text_.peek(1);
  std::size_t end = buffered.find('\n');
  while (end == npos && buffered.size() <= longest_line_) {
    const std::size_t searched = buffered.size();
    buffered = text_.peek(searched + 1);
    if (buffered.size() == searched) break;
    end = buffered.find('\n', searched);
  }
  if (buffered.empty()) return false;
  ++number_;
  if (std::min(end, buffered.size()) > longest_line_) {
    overlong_line_ = number_;
    return false;
  }
  LogLine line{std::string(buffered.substr(0, end)), {number_, 1}, end != npos};
  text_.skip(line.text.size() + 1);
  if (starts_with(line.text, utf8_bom) && contains(line.text, "SIP/"))
    line.text.erase(0, utf8_bom.size());  // files joined by cat
  remove_colour(line.text);
  // A router's pager rubs out its prompt with backspaces before it goes on.
  if (starts_with(line.text, " --More-- ")) line.text.erase(0, line.text.rfind('\b') + 1);
  on_line_(line);
  std::vector<LogLine> inner = unescaped_lines(line);
  for (LogLine& each : inner) each.was_escaped = true;
  std::move(inner.begin(), inner.end(), std::back_inserter(ahead_));
  if (inner.empty()) ahead_.push_back(std::move(line));
  return true;
}

std::optional<LinePrefix> LinePrefix::learn(std::string_view before_start_line, std::string_view next_line) {
  constexpr std::size_t longest = 256;
  // The first line may have more before it than the others: try the longest prefix first.
  for (std::size_t length = std::min(before_start_line.size(), longest) + 1; length-- > 0;) {
    if (length > 0 && length < before_start_line.size() && !is_blank(before_start_line[length - 1])) continue;
    const LinePrefix prefix(before_start_line.substr(0, length));
    const std::size_t taken = prefix.match(next_line);
    if (taken != npos && (taken > 0 || length == 0) && is_header(next_line.substr(taken))) return prefix;
  }
  // An indent on all lines but the first, as when a paste starts at the first word.
  const LinePrefix indent(next_line.substr(0, span(next_line, is_blank)));
  return is_header(next_line.substr(indent.model_.size())) ? std::optional(indent) : std::nullopt;
}

std::size_t LinePrefix::match(std::string_view line) const {
  const std::string_view marks = trim_right(model_);
  std::size_t at = 0;
  // Clocks and line counters tick, and columns are padded.
  for (std::size_t i = 0; i < marks.size();) {
    if (starts_with_month(marks.substr(i)) && starts_with_month(line.substr(at))) {
      at += 3;
      i += 3;
    }
    const auto run = is_digit(marks[i]) ? is_digit : is_blank;
    const std::size_t expected = span(marks.substr(i), run);
    const std::size_t found = span(line.substr(at), run);
    const bool same = expected > 0 ? found > 0 || (i == 0 && is_blank(marks[0]))
                                   : at < line.size() && is_same_mark(line[at], marks[i]);
    if (!same) return trim(line).empty() ? 0 : npos;
    at += expected > 0 ? found : 1;
    i += std::max<std::size_t>(expected, 1);
  }
  return at + std::min(model_.size() - marks.size(), span(line.substr(at), is_blank));
}

bool is_log_entry(std::string_view line) {
  static const std::array<LinePrefix, 3> clocks{
      LinePrefix("2026-01-15 10:30:00"), LinePrefix("[2026-01-15 10:30:00"), LinePrefix("[Jan 15 10:30:00")};
  return !line.empty() && (is_digit(line[0]) || line[0] == '[') &&
         std::any_of(clocks.begin(), clocks.end(), [&](const LinePrefix& clock) { return clock.match(line) != npos; });
}

std::optional<Hop> parse_banner(std::string_view line) {
  if (line.size() > 400) return std::nullopt;
  std::string_view before;
  std::optional<Hop> hop;
  for (auto word = take_word(line); !word.empty(); before = std::exchange(word, take_word(line))) {
    const bool arrow = word == "->" || word == ">" || word == "-->";
    if (!arrow && word != "from" && word != "to") continue;
    std::string_view ahead = line;
    std::string next = address_in(take_word(ahead));
    if (next.empty()) continue;
    if (arrow && !address_in(before).empty()) return Hop{address_in(before), next};
    if (arrow) continue;
    if (!hop) hop = Hop{std::string(this_host), std::string(this_host)};
    (word == "from" ? hop->from : hop->to) = std::move(next);
  }
  return hop;
}

}  // namespace pidflo::tools
