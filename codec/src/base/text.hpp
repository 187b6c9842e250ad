// String helpers that do not depend on the locale.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace pidflo::detail {

constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}
constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t';
}
constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}
constexpr bool is_alpha(char c) {
  return is_upper(c) || (c >= 'a' && c <= 'z');
}
constexpr bool is_alnum(char c) {
  return is_alpha(c) || is_digit(c);
}
constexpr char lower(char c) {
  return is_upper(c) ? static_cast<char>(c + ('a' - 'A')) : c;
}
constexpr char upper(char c) {
  return c >= 'a' && c <= 'z' ? static_cast<char>(c - ('a' - 'A')) : c;
}

/// The digit's value, or -1.
constexpr int hex_value(char c) {
  if (is_digit(c)) return c - '0';
  return lower(c) >= 'a' && lower(c) <= 'f' ? lower(c) - 'a' + 10 : -1;
}

/// A set of bytes with constant-time lookup: letters, digits and `others`.
class AlnumSet {
 public:
  constexpr explicit AlnumSet(std::string_view others) {
    for (std::size_t i = 0; i < 128; ++i) members_[i] = is_alnum(static_cast<char>(i));
    for (const char c : others) members_[static_cast<unsigned char>(c)] = true;
  }
  constexpr bool operator()(char c) const { return members_[static_cast<unsigned char>(c)]; }

 private:
  std::array<bool, 256> members_{};
};

/// How many leading bytes satisfy `test`.
template <typename Test>
constexpr std::size_t span(std::string_view text, const Test& test) {
  std::size_t count = 0;
  while (count < text.size() && test(text[count])) ++count;
  return count;
}

/// True if `text` is not empty and every byte satisfies `test`.
template <typename Test>
constexpr bool made_of(std::string_view text, const Test& test) {
  return !text.empty() && span(text, test) == text.size();
}

constexpr std::string_view trim_left(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  return text;
}
constexpr std::string_view trim_right(std::string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}
constexpr std::string_view trim(std::string_view text) {
  return trim_right(trim_left(text));
}

constexpr bool starts_with(std::string_view text, std::string_view prefix) {
  // Compilers inline this, as they often do not inline substr() and ==.
  return text.size() >= prefix.size() &&
         std::char_traits<char>::compare(text.data(), prefix.data(), prefix.size()) == 0;
}
constexpr bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() &&
         starts_with({text.data() + text.size() - suffix.size(), suffix.size()}, suffix);
}
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != npos;
}

constexpr bool iequals(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != b[i] && lower(a[i]) != lower(b[i])) return false;
  }
  return true;
}
inline bool iless(std::string_view a, std::string_view b) {
  return std::lexicographical_compare(
      a.begin(), a.end(), b.begin(), b.end(), [](char x, char y) { return lower(x) < lower(y); });
}
constexpr bool istarts_with(std::string_view text, std::string_view prefix) {
  return text.size() >= prefix.size() && iequals({text.data(), prefix.size()}, prefix);
}

/// Whether a container, or a braced list of strings, holds `value`.
template <typename Value, typename List = std::initializer_list<std::string_view>>
bool is_one_of(const Value& value, const List& list) {
  return std::find(std::begin(list), std::end(list), value) != std::end(list);
}

/// The first item that satisfies `test`, or null.
template <typename List, typename Test>
auto find_where(List& list, Test test) -> decltype(&*std::begin(list)) {
  for (auto& item : list) {
    if (test(item)) return &item;
  }
  return nullptr;
}

/// Removes and returns the text before the first `separator`; all of it if there is none.
constexpr std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken(text.data(), std::min(text.size(), text.find(separator)));
  text.remove_prefix(std::min(text.size(), taken.size() + 1));
  return taken;
}

/// Removes the first line, and returns it without its LF or CRLF.
constexpr std::string_view take_line(std::string_view& text) {
  std::string_view line = take_until(text, '\n');
  if (!line.empty() && line.back() == '\r') line.remove_suffix(1);
  return line;
}

/// Removes and returns the next run of non-space bytes; empty at the end.
constexpr std::string_view take_word(std::string_view& text) {
  text = trim_left(text);
  const std::string_view word = text.substr(0, span(text, [](char c) { return !is_space(c); }));
  text.remove_prefix(word.size());
  return word;
}

/// Digits only; nothing if there are none, or too many for the type.
inline std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  std::uint64_t value = 0;
  if (!made_of(text, is_digit)) return std::nullopt;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) return std::nullopt;
  return value;
}

/// A size that the input states. Where sizes have 32 bits, one that is too large must stay large.
constexpr std::size_t as_size(std::uint64_t stated) {
  return static_cast<std::size_t>(std::min<std::uint64_t>(stated, SIZE_MAX));
}

std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);
/// Whether collapse() would leave it as it is.
constexpr bool is_collapsed(std::string_view text) {
  char previous = ' ';
  for (const char c : text) {
    if (c <= ' ' && is_space(c) && (c != ' ' || previous == ' ')) return false;
    previous = c;
  }
  return text.empty() || previous != ' ';
}
/// Trims, and turns each run of white space into one space.
std::string collapse(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
/// Each line, the last one too, with CRLF after it.
std::string ended_with_crlf(std::string_view text);
/// Decodes each %hh once.
std::string percent_decode(std::string_view text);
/// Writes as %hh each byte that is not in `plain`.
std::string percent_encode(std::string_view text, const AlnumSet& plain);

/// Appends the shortest text without an exponent that reads back as `value`, padded to `min_decimals`.
void append_number(std::string& out, double value, unsigned min_decimals = 0);

/// Hexadecimal digits that depend only on `text`, on any machine. Not for security.
std::string stable_hex(std::string_view text, std::size_t digits);

/// At most `longest` bytes of whole characters, and then "..." if that is not all.
std::string shortened(std::string_view text, std::size_t longest);
/// Input for use in a message: in quotes, cut short if long, and printable.
std::string quote(std::string_view text);

/// Edits between two names without regard to case, a swap of neighbours counting as one. Large for long names.
std::size_t edit_distance(std::string_view a, std::string_view b);
/// The candidate that `name` is most likely a misspelling of; empty if none is close.
std::string_view closest(std::string_view name, const std::vector<std::string_view>& candidates);
/// "; did you mean X?", or nothing if no candidate is close.
std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates);

template <typename T>
void append(std::string& out, const T& piece) {
  if constexpr (std::is_floating_point_v<T>) {
    append_number(out, piece);
  } else if constexpr (std::is_integral_v<T> && !std::is_same_v<T, char>) {
    out += std::to_string(piece);
  } else {
    out += piece;
  }
}

/// Joins strings and numbers.
template <typename... Pieces>
std::string concat(const Pieces&... pieces) {
  std::string out;
  (append(out, pieces), ...);
  return out;
}

template <typename List>
std::string join(const List& items, std::string_view separator) {
  std::string out;
  std::string_view between;
  for (const auto& item : items) {
    out += between;
    append(out, item);
    between = separator;
  }
  return out;
}

/// "1 error", "2 errors".
inline std::string counted(std::size_t count, std::string_view noun) {
  return concat(count, " ", noun, count == 1 ? "" : "s");
}

template <typename T, typename More>
void append(std::vector<T>& list, const More& more) {
  list.insert(list.end(), std::begin(more), std::end(more));
}

template <typename T, typename More>
std::vector<T> joined(std::vector<T> list, const More& more) {
  append(list, more);
  return list;
}

}  // namespace pidflo::detail
