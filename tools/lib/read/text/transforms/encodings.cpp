#include "text/transforms/encodings.hpp"

#include <charconv>
#include <optional>

#include "inflate.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

using std::string_view_literals::operator""sv;

constexpr AlnumSet is_base64("+/");
constexpr std::size_t shortest_base64 = 60;

std::string from_base64(std::string_view digits) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  unsigned pending = 0;
  unsigned bits = 0;
  for (const char digit : digits) {
    if (is_space(digit)) continue;
    pending = ((pending & 0xFFU) << 6U) | static_cast<unsigned>(alphabet.find(digit));
    bits += 6;
    if (bits >= 8) bytes += static_cast<char>(pending >> (bits -= 8));
  }
  return bytes;
}

/// A block ends with its first line that is shorter than the one before, or else the next would be read out of step.
std::size_t base64_length(std::string_view text) {
  std::size_t end = 0;
  for (std::size_t width = 0;;) {
    const std::size_t digits = span(text.substr(end), is_base64);
    end += digits;
    const std::size_t line_feed = starts_with(text.substr(end), "\r") ? end + 1 : end;
    if (digits < width || !starts_with(text.substr(line_feed), "\n")) return end;
    width = digits;
    end = line_feed + 1;
  }
}

/// As CloudWatch hands on its records. Of one that is cut short, the start.
std::optional<std::string> from_gzip(std::string_view bytes) {
  constexpr std::size_t most_expansion = 32;
  constexpr std::size_t plain_header = 10;
  if (!starts_with(bytes, "\x1F\x8B")) return std::nullopt;
  const std::size_t limit = most_expansion * bytes.size();
  std::optional<std::string> whole = inflated(bytes, limit);
  return whole ? whole : inflated_further(bytes.substr(plain_header), {}, limit);
}

std::size_t read_base64(std::string_view text, std::string& out) {
  if (span(text.substr(0, shortest_base64), is_base64) < shortest_base64) return 0;
  const std::size_t length = base64_length(text);
  const std::string bytes = from_base64(text.substr(0, length));
  out += from_gzip(bytes).value_or(bytes) + '\n';
  return length;
}

/// Before a decimal number, a hyphen is its sign: Java's bytes have one.
template <int Base>
bool is_separator(char c) {
  return is_space(c) || c == ',' || c == ':' || c == '|' || (c == '-' && Base == 16);
}

/// Takes a byte's number and what separates it from the next.
template <int Base>
std::optional<char> take_byte_value(std::string_view& text) {
  constexpr std::size_t widest_gap = 40;
  const bool is_literal = Base == 16 && (starts_with(text, "0x") || starts_with(text, "\\x"));
  const std::string_view rest = text.substr(is_literal ? 2 : 0);
  const std::string_view digits = rest.substr(0, Base == 16 ? 2 : 4);
  int value = 0;
  const auto count = static_cast<std::size_t>(
      std::from_chars(digits.data(), digits.data() + digits.size(), value, Base).ptr - digits.data());
  if (count < (Base == 16 && !is_literal ? 2 : 1) || value > UINT8_MAX || value < (Base == 16 ? 0 : INT8_MIN))
    return std::nullopt;
  text = rest.substr(count + span(rest.substr(count, widest_gap), is_separator<Base>));
  return static_cast<char>(value);
}

template <int Base>
std::size_t read_byte_values(std::string_view text, std::string& out) {
  constexpr std::size_t shortest_run = 30;
  std::string bytes;
  std::string_view rest = text;
  while (const std::optional<char> byte = take_byte_value<Base>(rest)) bytes += *byte;
  // A dissection shows only the first bytes of a field.
  if (bytes.size() < shortest_run || starts_with(rest, "\xE2\x80\xA6")) return 0;
  out += bytes + '\n';
  return text.size() - rest.size();
}

template <int Base>
bool spells(std::string_view text, std::string_view word) {
  return std::all_of(word.begin(), word.end(), [&](char letter) { return take_byte_value<Base>(text) == letter; });
}

/// Of od -c: a letter, an escape or three octal digits.
std::optional<char> byte_in_cell(std::string_view cell) {
  constexpr std::string_view written = "rnt0";
  constexpr std::string_view meant = "\r\n\t\0"sv;
  if (starts_with(cell, "   ")) return cell[3];
  if (starts_with(cell, "  \\") && contains(written, cell.substr(3))) return meant[written.find(cell[3])];
  unsigned value = 0;
  const char* const end = cell.data() + cell.size();
  if (cell[0] != ' ' || std::from_chars(cell.data() + 1, end, value, 8).ptr != end) return std::nullopt;
  return static_cast<char>(value);
}

std::size_t read_character_cells(std::string_view text, std::string& out) {
  constexpr std::size_t offset_width = 7;
  constexpr std::size_t cell_width = 4;
  std::string_view rest = text;
  if (span(rest.substr(0, offset_width + 1), is_digit) != offset_width) return 0;
  rest.remove_prefix(offset_width);
  std::string bytes;
  for (; rest.size() >= cell_width && rest[0] == ' '; rest.remove_prefix(cell_width)) {
    const std::optional<char> byte = byte_in_cell(rest.substr(0, cell_width));
    if (!byte) return 0;
    bytes += *byte;
  }
  if (!starts_with(rest, "\n")) return 0;
  out += bytes;
  return text.size() - rest.size() + 1;
}

/// UTF-16 that has been appended to an 8-bit log, as by PowerShell.
std::size_t read_nul(std::string_view text, std::string& /*out*/) {
  return text[0] == '\0' ? 1 : 0;
}

bool is_line_of_a_block(std::string_view line) {
  line = trim_right(line);
  const bool has_cells = span(line, is_digit) == 7 && starts_with(line.substr(7), " ");
  return (line.size() >= shortest_base64 && made_of(line, is_base64)) || has_cells || is_line_of_byte_values(line);
}

/// Of the line with this offset, or of the lines before it if they are one wrapped run.
std::size_t start_of_block(std::string_view text, std::size_t at, std::size_t earliest) {
  std::size_t start = text.rfind('\n', at) + 1;
  while (start > earliest) {
    const std::size_t previous = text.substr(0, start - 1).rfind('\n') + 1;
    if (!is_line_of_a_block(text.substr(previous, start - previous))) break;
    start = previous;
  }
  return start;
}

template <typename IsWanted>
std::size_t find_encoded_word(std::string_view text, std::size_t from, IsWanted is_wanted) {
  static const WordScanner scanner = [] {
    WordScanner made;
    for (const EncodedWord& each : encoded_words) made.add(each.start);
    return made;
  }();
  return scanner.find(text, from, [&](std::size_t number, std::size_t at) {
    return encoded_words.at(number).starts(text.substr(at)) && is_wanted(encoded_words.at(number));
  });
}

Traced decoded(const Traced& text, EscapeReader read) {
  Traced out;
  std::string meant;
  for (std::string_view rest = text.text; !rest.empty();) {
    meant.clear();
    const std::size_t length = read(rest, meant);
    if (length == 0) out.copy(text, rest.substr(0, 1));
    // What a run stands for is spread over all of it.
    for (std::size_t i = 0; i < meant.size(); ++i)
      out.put(text, rest.substr(i * length / meant.size()), {&meant[i], 1});
    rest.remove_prefix(std::max<std::size_t>(1, length));
  }
  return out;
}

}  // namespace

/// Base64 spells a word in three ways, by where it starts. SIP/2.0 is there since a line end may cut the only INVITE.
constexpr std::array<EncodedWord, 22> encoded_words{
    {{read_base64, "SU5WSVRFI", "INVITE "},
     {read_base64, "lOVklURS", "INVITE "},
     {read_base64, "JTlZJVEUg", "INVITE "},
     {read_base64, "Z2VvcHJpd", "geopriv"},
     {read_base64, "dlb3ByaX", "geopriv"},
     {read_base64, "nZW9wcml2", "geopriv"},
     {read_base64, "U0lQLzIuM", "SIP/2.0"},
     {read_base64, "NJUC8yLj", "SIP/2.0"},
     {read_base64, "TSVAvMi4w", "SIP/2.0"},
     {read_base64, "UwBJAFAALw", "S\0I\0P\0/"sv},
     {read_base64, "MASQBQAC8A", "S\0I\0P\0/"sv},
     {read_base64, "TAEkAUAAvA", "S\0I\0P\0/"sv},
     {read_base64, "H4sI", ""},
     {read_byte_values<16>, "49", "INVITE ", spells<16>},
     {read_byte_values<16>, "67", "geopriv", spells<16>},
     {read_byte_values<16>, "53", "SIP/2.0 424", spells<16>},
     {read_byte_values<10>, "83", "SIP/2.0 424", spells<10>},
     {read_byte_values<10>, "73", "INVITE ", spells<10>},
     {read_byte_values<10>, "103", "geopriv", spells<10>},
     {read_character_cells, "S   I   P   /", "SIP/2.0"},
     {read_character_cells, "I   N   V   I", "INVITE "},
     {read_nul, "N\0V\0I\0T\0E\0 "sv, "INVITE "}}};

std::vector<Step> decodings_of(std::string_view text) {
  std::vector<EscapeReader> readers;
  std::vector<Step> steps;
  find_encoded_word(text, 0, [&](const EncodedWord& found) {
    if (is_one_of(found.read, readers)) return false;
    readers.push_back(found.read);
    steps.emplace_back([read = found.read](const Traced& from) { return decoded(from, read); });
    return false;
  });
  return steps;
}

std::size_t next_encoded_call(std::string_view text, std::size_t from) {
  const auto may_start_call = [](const EncodedWord& found) { return !is_one_of(found.word, {"geopriv", "SIP/2.0"}); };
  for (std::size_t at = find_encoded_word(text, text.find('\n', from), may_start_call); at != npos;
       at = find_encoded_word(text, at + 1, may_start_call)) {
    if (const std::size_t start = start_of_block(text, at, from); start > from) return start;
  }
  return npos;
}

bool has_encoded_geopriv(std::string_view text) {
  return find_encoded_word(text, 0, [](const EncodedWord& found) { return found.word == "geopriv"; }) != npos;
}

bool is_line_of_byte_values(std::string_view line) {
  line = trim(line);
  return made_of(line, [](char c) { return hex_value(c) >= 0 || c == 'x' || is_separator<16>(c); }) &&
         is_digit(line[0]);
}

}  // namespace pidflo::tools
