#include "text/transforms/hex_dump.hpp"

#include <optional>

#include "text/transforms/traced.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

struct HexLine {
  std::optional<std::size_t> offset;
  std::string bytes{};
  std::optional<std::size_t> octal_offset{};  ///< As od counts.

  [[nodiscard]] bool starts_at(std::size_t at) const { return offset == at || octal_offset == at; }
};

bool is_hex(char c) {
  return hex_value(c) >= 0;
}

/// Takes groups of digits until the column of characters, which stands further off.
std::string take_groups(std::string_view text) {
  constexpr std::size_t half_a_row = 8;
  constexpr std::size_t a_row = 16;
  std::string bytes;
  const bool is_one_run = span(text, is_hex) > 2 * a_row;
  while (true) {
    const std::size_t digits = span(text, is_hex);
    const std::string_view rest = text.substr(digits);
    if (digits == 0 || digits % 2 != 0 ||
        !(rest.empty() || is_space(rest[0]) || rest[0] == '-' || rest[0] == ':' || is_one_run))
      return bytes;
    for (std::size_t i = 0; i < digits; i += 2)
      bytes += static_cast<char>(hex_value(text[i]) * 16 + hex_value(text[i + 1]));
    const std::size_t gap = span(rest, [](char c) { return c == ' ' || c == '-' || c == ':'; });
    const bool is_middle = gap <= 4 && bytes.size() % a_row == half_a_row && digits == 2;
    if (gap == 0 || (gap > 1 && !is_middle)) return bytes;
    text = rest.substr(gap);
  }
}

/// `is_awaited`: a block is open, so the line may be its short last one.
std::optional<HexLine> parse_hex_line(std::string_view line, bool is_awaited) {
  constexpr std::size_t shortest_row = 8;
  constexpr std::size_t shortest_plain_row = 16;
  constexpr std::size_t most_words_before = 12;
  for (std::size_t words = 0; words < most_words_before && !trim(line).empty(); ++words) {
    line = trim_left(line);
    std::string plain = take_groups(line);
    // ngrep -x gives no offsets, and sets each byte apart.
    const bool is_ngrep_row = words == 0 && line.find(' ') == 2 && (is_awaited || plain.size() == shortest_plain_row);
    const bool is_last_row = is_awaited && words == 0 && made_of(trim(line), is_hex);
    if (!plain.empty() && (plain.size() >= 2 * shortest_plain_row - 2 || is_ngrep_row || is_last_row))
      return HexLine{{}, std::move(plain)};
    std::string_view word = take_word(line);
    if (starts_with(word, "0x")) word.remove_prefix(2);
    if (ends_with(word, ":")) word.remove_suffix(1);
    if (word.size() < 4 || word.size() > 8 || !made_of(word, is_hex)) continue;
    HexLine found{std::stoul(std::string(word), nullptr, 16),
                  take_groups(line.substr(std::min(line.size(), line.find_first_not_of(" \t-"))))};
    if (word.size() == 7 && word.find_first_not_of("01234567") == npos)
      found.octal_offset = std::stoul(std::string(word), nullptr, 8);
    // Wireshark counts the bytes of a whole stream, in eight digits.
    const bool is_offset = found.offset.value_or(0) % shortest_row == 0 || word.size() == 8;
    if (is_offset && found.bytes.size() >= (is_awaited ? 1 : shortest_row)) return found;
  }
  return std::nullopt;
}

/// Without options, hexdump and od -x show the second byte of each two first.
void undo_word_order(std::string& bytes) {
  if (contains(bytes, "SIP/2.0") || !(contains(bytes, "IS/P.2") || contains(bytes, "PI2/0."))) return;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) std::swap(bytes[i], bytes[i + 1]);
  if (bytes.back() == '\0') bytes.pop_back();
}

}  // namespace

bool is_hex_line(std::string_view line) {
  // Nearly every line fails this, and fast: a dump has a long run of digits and separators.
  constexpr std::size_t shortest_run = 32;
  const auto is_in_run = [](char c) { return is_hex(c) || c == ' '; };
  std::size_t run = 0;
  for (std::size_t at = shortest_run - 1; at < line.size() && run < shortest_run; at += shortest_run) {
    std::size_t start = at + 1;
    while (start > 0 && is_in_run(line[start - 1])) --start;
    run = std::min(shortest_run, span(line.substr(start, shortest_run), is_in_run));
  }
  // A dissection shows only the first bytes of a field.
  const bool is_excerpt =
      run == shortest_run && (contains(line, "Reassembled ") || ends_with(trim_right(line), "\xE2\x80\xA6"));
  return run == shortest_run && !is_excerpt && parse_hex_line(line, false);
}

bool starts_dumped_block(std::string_view line) {
  const auto parsed = parse_hex_line(line, false);
  return parsed && parsed->offset == 0U;
}

std::vector<DumpedBlock> dumped_blocks(std::string_view text) {
  std::vector<DumpedBlock> blocks;
  bool is_open = false;
  bool has_offsets = false;
  for (const std::string_view line : lines_of(text)) {
    const auto begin = static_cast<std::size_t>(line.data() - text.data());
    const std::optional<HexLine> parsed = is_open || is_hex_line(line) ? parse_hex_line(line, is_open) : std::nullopt;
    // hexdump ends with an offset alone, which is no short row.
    const bool goes_on =
        parsed && is_open && (parsed->offset ? parsed->starts_at(blocks.back().bytes.size()) : !has_offsets);
    // A dissection repeats the first bytes of what it has dumped.
    if (is_open && starts_with(trim_left(line), "Data: ") && contains(line, "\xE2\x80\xA6"))
      blocks.back().end = std::min(text.size(), begin + line.size() + 1);
    is_open = goes_on || (parsed && is_hex_line(line));
    if (!is_open) continue;
    if (!goes_on) blocks.push_back({{}, begin});
    has_offsets = parsed->offset.has_value();
    blocks.back().bytes += parsed->bytes;
    blocks.back().end = std::min(text.size(), begin + line.size() + 1);
  }
  for (DumpedBlock& block : blocks) undo_word_order(block.bytes);
  return blocks;
}

}  // namespace pidflo::tools
