#include "text/transforms/escapes.hpp"

#include <charconv>
#include <optional>

#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

std::optional<char32_t> number_after(std::string_view text, std::string_view mark, std::size_t digits, int base) {
  if (!starts_with(text, mark) || text.size() < mark.size() + digits) return std::nullopt;
  const char* end = text.data() + mark.size() + digits;
  unsigned value = 0;
  return std::from_chars(text.data() + mark.size(), end, value, base).ptr == end
             ? std::optional<char32_t>(value)
             : std::nullopt;
}

/// Appends the byte that a mark and two hex digits stand for.
std::size_t read_hex_escape(std::string_view text, std::string_view mark, std::string& out) {
  const auto byte = number_after(text, mark, 2, 16);
  if (byte) out += static_cast<char>(*byte);
  return byte ? mark.size() + 2 : 0;
}

}  // namespace

std::size_t read_percent_escape(std::string_view text, std::string& out) {
  return read_hex_escape(text, "%", out);
}

std::size_t read_form_escape(std::string_view text, std::string& out) {
  if (text[0] != '+') return read_percent_escape(text, out);
  out += ' ';
  return 1;
}

std::size_t read_quoted_printable(std::string_view text, std::string& out) {
  if (starts_with(text, "=\n")) return 2;
  if (starts_with(text, "=\r\n")) return 3;
  return read_hex_escape(text, "=", out);
}

std::size_t read_doubled_quote(std::string_view text, std::string& out) {
  if (!starts_with(text, "\"\"")) return 0;
  out += '"';
  return 2;
}

std::size_t read_entity(std::string_view text, std::string& out) {
  static constexpr std::array<std::pair<std::string_view, char>, 7> named{
      {{"&lt;", '<'},
       {"&gt;", '>'},
       {"&amp;", '&'},
       {"&quot;", '"'},
       {"&apos;", '\''},
       {"&nbsp;", ' '},
       {"\xC2\xA0", ' '}}};
  constexpr std::size_t longest_reference = 10;
  if (const auto* found = find_where(named, [&](const auto& each) { return starts_with(text, each.first); })) {
    out += found->second;
    return found->first.size();
  }
  const std::size_t end = starts_with(text, "&#") ? text.substr(0, longest_reference).find(';') : npos;
  if (end == npos || end < 3) return 0;
  const bool is_hex = detail::lower(text[2]) == 'x';
  const auto code = is_hex ? number_after(text, text.substr(0, 3), end - 3, 16) : number_after(text, "&#", end - 2, 10);
  if (!code || *code > 0x10FFFF) return 0;
  append_utf8(out, *code);
  return end + 1;
}

std::size_t read_html(std::string_view text, std::string& out) {
  constexpr std::size_t longest_tag = 400;
  const std::size_t end = text[0] == '<' ? text.substr(0, longest_tag).find('>') : npos;
  if (end == npos) return read_entity(text, out);
  const bool ends_line = istarts_with(text, "<br") || istarts_with(text, "</p>") || istarts_with(text, "</div") ||
                         istarts_with(text, "</tr") || istarts_with(text, "</li");
  const std::string_view rest = text.substr(end + 1);
  const bool is_ended_anyway =
      starts_with(rest, "\n") || starts_with(rest, "\r\n") || istarts_with(rest, "</div") || istarts_with(rest, "</p>");
  if (ends_line && !is_ended_anyway) out += '\n';
  return end + 1;
}

std::size_t read_highlight(std::string_view text, std::string& /*out*/) {
  for (const std::string_view mark :
       {"<em>", "</em>", "<mark>", "</mark>", "@kibana-highlighted-field@", "@/kibana-highlighted-field@"}) {
    if (starts_with(text, mark)) return mark.size();
  }
  return 0;
}

std::size_t read_syslog_escape(std::string_view text, std::string& out) {
  const char32_t control = number_after(text, "#", 3, 8).value_or(0);
  if (control != '\r' && control != '\n' && control != '\t') return 0;
  out += static_cast<char>(control);
  return 4;
}

std::size_t read_string_escape(std::string_view text, std::string& out) {
  constexpr std::string_view written = "rnt\"'\\/";
  constexpr std::string_view meant = "\r\n\t\"'\\/";
  if (text.size() < 2 || text[0] != '\\') return 0;
  if (contains(written, text.substr(1, 1))) {
    out += meant[written.find(text[1])];
    return 2;
  }
  if (const auto byte = number_after(text, "\\x", 2, 16)) {
    out += static_cast<char>(*byte);
    return 4;
  }
  const auto unit = number_after(text, "\\u", 4, 16);
  if (!unit) return 0;
  const char32_t low = number_after(text.substr(6), "\\u", 4, 16).value_or(0);
  const bool pair = *unit >> 10U == 0xD800U >> 10U && low >> 10U == 0xDC00U >> 10U;
  append_utf8(out, pair ? 0x10000 + ((*unit & 0x3FFU) << 10U) + (low & 0x3FFU) : *unit);
  return pair ? 12 : 6;
}

Traced unescaped(const Traced& text, EscapeReader read) {
  constexpr auto starts_no_escape = [](char c) { return is_alnum(c) || !contains("\\#%+=\"&<@\xC2", {&c, 1}); };
  Traced out;
  std::string meant;
  for (std::string_view rest = text.text; !rest.empty();) {
    const std::size_t plain = span(rest, starts_no_escape);
    meant.clear();
    const std::size_t length = plain == 0 ? read(rest, meant) : 0;
    const std::string_view taken = rest.substr(0, std::max<std::size_t>(1, plain + length));
    length > 0 ? out.put(text, taken, meant) : out.copy(text, taken);
    rest.remove_prefix(taken.size());
  }
  return out;
}

}  // namespace pidflo::tools
