#include "text/transforms/framings.hpp"

#include <set>

#include "text/syntax/clock.hpp"
#include "text/syntax/line_prefix.hpp"
#include "text/transforms/joins.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

/// Gives the content of a line; nothing for one that is some other writer's.
using Unwrapper = std::function<std::optional<Piece>(std::string_view line)>;

constexpr std::size_t longest_prefix = 256;

/// The longest string literal of a line, without its quotes.
std::optional<Piece> longest_literal(std::string_view line) {
  std::optional<Piece> longest;
  for (std::size_t open = line.find_first_of("\"'`"); open != npos;) {
    std::size_t close = open + 1;
    for (; close < line.size(); ++close) {
      const bool is_doubled =
          line[close] == line[open] && close > open + 1 && line.substr(close + 1, 1) == line.substr(open, 1);
      if (line[close] == '\\' || is_doubled) {
        ++close;
      } else if (line[close] == line[open]) {
        break;
      }
    }
    if (close >= line.size()) break;
    if (!longest || close - open > longest->text.size()) longest = Piece{line.substr(open + 1, close - open - 1), true};
    open = line.find_first_of("\"'`", close + 1);
  }
  return longest;
}

/// How many bytes at the end of `line` have the form of `model`, where any number is as good as another; else 0.
std::size_t match_suffix(std::string_view line, std::string_view model) {
  const std::string backwards(
      line.rbegin(), line.rbegin() + static_cast<std::ptrdiff_t>(std::min(line.size(), longest_prefix)));
  const std::size_t length = LinePrefix(std::string(model.rbegin(), model.rend())).match(backwards);
  return length == npos ? 0 : length;
}

/// The ends of the line from each of its last few words on, that some later line has too.
std::vector<std::string> suffixes_of(std::string_view line, const std::vector<std::string_view>& later) {
  constexpr std::size_t most_words = 3;
  constexpr std::size_t lines_looked_at = 4;
  std::vector<std::string> suffixes;
  std::size_t at = line.size();
  for (std::size_t words = 0; words < most_words && at > 0; ++words) {
    at = line.find_last_of(" \t|", at - 1);
    if (at == npos || line.size() - at > longest_prefix / 2) break;
    const std::string_view suffix = line.substr(at);
    const auto shares = [&](std::string_view other) { return match_suffix(other, suffix) > 0; };
    if (!trim(suffix).empty() &&
        std::any_of(later.begin(), later.begin() + static_cast<std::ptrdiff_t>(std::min(later.size(), lines_looked_at)),
                    shares))
      suffixes.emplace_back(suffix);
  }
  // A record of many lines has its suffix on the last, as AudioCodes' [Time:...].
  const auto* last =
      find_where(later, [](std::string_view other) { return ends_with(other, "]") && contains(other, " ["); });
  if (last != nullptr && last->size() - last->rfind(" [") <= longest_prefix / 2)
    suffixes.emplace_back(last->substr(last->rfind(" [")));
  return suffixes;
}

/// The starts of the line that some later line has too, longest first.
std::vector<std::string> prefixes_of(std::string_view line, const std::vector<std::string_view>& later) {
  constexpr std::size_t most_kept = 3;
  std::vector<std::string> prefixes;
  for (std::size_t length = std::min(line.size(), longest_prefix); length > 0 && prefixes.size() < most_kept;
       --length) {
    const bool is_inside_word = is_alnum(line[length - 1]) || (length < line.size() && is_blank(line[length]));
    if (is_inside_word && length < line.size()) continue;
    const LinePrefix prefix(line.substr(0, length));
    const auto shares = [&](std::string_view other) { return prefix.match(other) != npos && prefix.match(other) > 0; };
    if (std::any_of(later.begin(), later.end(), shares)) prefixes.emplace_back(line.substr(0, length));
  }
  return prefixes;
}

/// `keeps_others`: a line without the prefix belongs to the record before it.
Unwrapper strip_like(const std::string& prefix, const std::string& suffix, bool keeps_others) {
  return [=, form = LinePrefix(prefix)](std::string_view line) -> std::optional<Piece> {
    std::size_t length = prefix.empty() ? 0 : form.match(line);
    // In the middle of a message, digits and a hyphen are no record's number.
    if (keeps_others && length != npos && length > 0 && contains(prefix, ":") && !contains(line.substr(0, length), ":"))
      length = npos;
    if (length == 0 && !prefix.empty() && !trim(line).empty()) length = npos;  // it lacks the indent
    if (length == npos && !keeps_others && !contains(line, "SIP/2.0")) return std::nullopt;
    Piece piece{line.substr(length == npos ? 0 : length), length != npos && length > 0};
    if (!suffix.empty()) piece.text.remove_suffix(match_suffix(piece.text, suffix));
    return piece;
  };
}

/// For prefixes with words that vary, such as a thread's name: all up to as many of the mark that ends the model.
Unwrapper strip_through_mark(std::string_view model) {
  const std::string_view marks = trim_right(model);
  const char mark = marks.empty() || is_alnum(marks.back()) ? model.back() : marks.back();
  const auto count = std::count(model.begin(), model.end(), mark);
  const std::size_t padding = model.size() - model.rfind(mark) - 1;
  return [=](std::string_view line) -> std::optional<Piece> {
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      if (line.find(mark) == npos) return std::nullopt;
      take_until(line, mark);
    }
    return Piece{line.substr(std::min(padding, span(line, is_blank))), true};
  };
}

/// The same for records of many lines, which are told by their first word.
Unwrapper strip_records_through_mark(std::string_view model) {
  const Unwrapper unwrap = strip_through_mark(model);
  return [unwrap, first_word = LinePrefix(take_word(model))](std::string_view line) {
    const std::optional<Piece> piece =
        first_word.match(line) != npos && !trim(line).empty() ? unwrap(line) : std::nullopt;
    return piece.value_or(Piece{line});
  };
}

Unwrapper strip_columns(std::size_t width) {
  return [=](std::string_view line) { return Piece{line.substr(std::min(width, line.size())), true}; };
}

/// For marks and indents that differ from line to line.
std::optional<Piece> strip_leading_marks(std::string_view line) {
  return Piece{line.substr(std::min(line.size(), line.find_first_not_of(" \t|>#*"))), true};
}

std::optional<Piece> strip_nothing(std::string_view line) {
  return Piece{line};
}

std::optional<Piece> strip_other_entries(std::string_view line) {
  // Wireshark puts the length of each segment before it when it follows a stream.
  const bool is_length = parse_unsigned(trim(line)).has_value();
  return is_length || (is_log_entry(line) && !contains(line, "SIP/2.0")) ? std::nullopt : std::optional(Piece{line});
}

/// What stands before the first header, which on the second line of a message is all prefix.
std::string_view before_header(std::string_view line) {
  std::size_t at = npos;
  for (const std::string_view name :
       {"Via:", "v: SIP", "Record-Route:", "Route:", "From:", "To:", "Call-ID:", "Max-Forwards:"})
    at = std::min(at, line.find(name));
  // Digits alone are the rest of an escape that was cut, such as #012.
  return at <= longest_prefix && !made_of(line.substr(0, at), is_digit) ? line.substr(0, at) : std::string_view{};
}

std::vector<Unwrapper> unwrappers_of(std::string_view text, std::size_t start) {
  constexpr std::size_t lines_of_a_banner = 3;
  constexpr std::size_t lines_of_a_message = 200;
  const std::size_t line_start = text.rfind('\n', start) + 1;
  const std::vector<std::string_view> earlier = lines_of(text.substr(0, line_start));
  std::vector<std::string_view> later = lines_of(text.substr(line_start));
  later.resize(std::min(later.size(), lines_of_a_message));
  std::vector<Unwrapper> unwrappers{strip_nothing, longest_literal};
  if (later.size() < 2) return unwrappers;
  const std::string_view first = later.front();
  later.erase(later.begin());

  std::vector<std::string> prefixes = prefixes_of(text.substr(line_start, start - line_start), later);
  const std::string_view second = before_header(later.front());
  if (!second.empty()) prefixes.emplace_back(second);
  for (std::size_t back = 1; back <= std::min(lines_of_a_banner, earlier.size()); ++back)
    append(prefixes, prefixes_of(earlier[earlier.size() - back], later));
  // A logger that numbers its records may have none but the number on those that go on.
  for (const char* counter : {"1: ", "[1] "}) append(prefixes, prefixes_of(counter, later));
  const std::vector<std::string> suffixes = joined(std::vector{std::string()}, suffixes_of(first, later));
  std::set<std::string> seen;
  for (const std::string& prefix : joined(prefixes, std::array{std::string()})) {
    for (const std::string& suffix : seen.insert(prefix).second ? suffixes : std::vector<std::string>{}) {
      unwrappers.push_back(strip_like(prefix, suffix, true));
      unwrappers.push_back(strip_like(prefix, suffix, false));
    }
  }
  const std::string_view before_start = text.substr(line_start, start - line_start);
  for (const char* mark : {"| ", "] ", ": "}) {
    const std::size_t at = before_start.rfind(mark);
    if (at <= longest_prefix) unwrappers.push_back(strip_records_through_mark(before_start.substr(0, at + 2)));
  }
  if (!second.empty()) {
    unwrappers.push_back(strip_through_mark(second));
    unwrappers.push_back(strip_columns(second.size()));
  }
  unwrappers.emplace_back(strip_leading_marks);
  unwrappers.emplace_back(strip_other_entries);
  return unwrappers;
}

}  // namespace

std::vector<Step> framings_of(std::string_view text, std::size_t start) {
  const std::vector<Unwrapper> unwrappers = unwrappers_of(text, start);
  std::vector<Step> steps;
  // Each unwrap as it is comes before any with joins, since most logs cut nothing.
  for (const Join join : all_joins) {
    for (const Unwrapper& unwrap : unwrappers) {
      steps.emplace_back([unwrap, join](const Traced& from) {
        std::vector<Piece> pieces;
        bool follows_gap = false;
        for (const std::string_view line : lines_of(from.text)) {
          // ngrep pads the last line of each packet.
          if (join == Join::all && line.empty() && !pieces.empty()) pieces.back().text = trim_right(pieces.back().text);
          const std::optional<Piece> piece = unwrap(line);
          if (piece) pieces.push_back({piece->text, piece->starts_record || follows_gap});
          follows_gap = !piece;
        }
        return joined_pieces(from, pieces, join);
      });
    }
  }
  return steps;
}

}  // namespace pidflo::tools
