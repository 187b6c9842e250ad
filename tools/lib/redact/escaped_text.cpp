#include "escaped_text.hpp"

#include "vocabulary.hpp"

namespace pidflo::tools {

std::string edit_hex_escaped(std::string_view text, char escape, const Edit& edit) {
  if (text.find(escape) == npos) return edit(text);
  const auto is_escape_at = [&](std::size_t at) {
    return text[at] == escape && at + 2 < text.size() && hex_value(text[at + 1]) >= 0 && hex_value(text[at + 2]) >= 0;
  };
  std::string decoded;
  std::vector<std::size_t> origins;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (starts_with(rest, "=\r\n") || starts_with(rest, "=\n")) {
      at += rest.find('\n');  // a soft line break
      continue;
    }
    origins.push_back(at);
    decoded += is_escape_at(at) ? static_cast<char>(hex_value(rest[1]) * 16 + hex_value(rest[2])) : rest[0];
    if (is_escape_at(at)) at += 2;
  }
  const std::string edited = edit(decoded);
  std::string result(text);
  for (std::size_t i = 0; i < edited.size(); ++i) {
    if (edited[i] == decoded[i]) continue;
    const std::string written = is_escape_at(origins[i]) ? escape + hex_byte(edited[i]) : std::string(1, edited[i]);
    result.replace(origins[i], written.size(), written);
  }
  return result;
}

std::string edit_base64(std::string_view text, const Edit& edit) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  constexpr unsigned byte_bits = 8;
  constexpr unsigned digit_bits = 6;
  std::string decoded;
  unsigned pending = 0;
  unsigned bits = 0;
  for (const char c : text) {
    if (alphabet.find(c) == npos) continue;
    pending = (pending << digit_bits) | static_cast<unsigned>(alphabet.find(c));
    bits += digit_bits;
    if (bits >= byte_bits) decoded += static_cast<char>(pending >> (bits -= byte_bits));
  }
  const std::string edited = edit(decoded) + '\0';
  std::string result(text);
  auto next = edited.begin();
  bits = 0;
  for (char& c : result) {
    if (alphabet.find(c) == npos) continue;
    if (bits < digit_bits) {
      pending = (pending << byte_bits) | static_cast<unsigned char>(*next++);
      bits += byte_bits;
    }
    c = alphabet[(pending >> (bits -= digit_bits)) % alphabet.size()];
  }
  return result;
}

std::string edit_utf16(std::string_view text, bool is_big_endian, const Edit& edit) {
  constexpr char not_ascii = '\xFF';
  const std::size_t low = is_big_endian ? 1 : 0;
  const std::size_t start = starts_with(text, is_big_endian ? "\xFE\xFF" : "\xFF\xFE") ? 2 : 0;
  std::string narrow;
  for (std::size_t at = start; at + 1 < text.size(); at += 2)
    narrow += text[at + 1 - low] == 0 && static_cast<unsigned char>(text[at + low]) < 0x80 ? text[at + low] : not_ascii;
  const std::string edited = edit(narrow);
  std::string result(text);
  for (std::size_t i = 0; i < edited.size(); ++i) {
    if (edited[i] == narrow[i]) continue;
    result[start + 2 * i + low] = edited[i];
    result[start + 2 * i + 1 - low] = 0;
  }
  return result;
}

}  // namespace pidflo::tools
