#include "transfer_encodings.hpp"

#include "ascii.hpp"

namespace pidflo::mutator {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string to_base64(std::string_view bytes, std::size_t width) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    unsigned bits = 0;
    for (std::size_t i = 0; i < 3; ++i)
      bits = bits * 256 + (i < group.size() ? static_cast<unsigned char>(group[i]) : 0U);
    if (at > 0 && at / 3 % (width / 4) == 0) text += crlf;
    for (std::size_t i = 0; i < 4; ++i) text += i <= group.size() ? base64_digits[(bits >> (18 - 6 * i)) % 64] : '=';
  }
  return text;
}

std::optional<std::string> from_base64(std::string text) {
  replace_each(text, crlf, "");
  if (text.size() % 4 != 0) return std::nullopt;
  for (int pads = 0; pads < 2 && !text.empty() && text.back() == '='; ++pads) text.pop_back();
  std::string bytes;
  std::size_t bits = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t digit = base64_digits.find(text[i]);
    if (digit == nowhere) return std::nullopt;
    bits = bits % 64 * 64 + digit;
    if (i % 4 > 0) bytes += static_cast<char>(bits >> (6 - 2 * (i % 4)));
  }
  return bytes;
}

std::string to_quoted_printable(std::string_view bytes, std::size_t width) {
  std::string text;
  for (std::size_t column = 0; !bytes.empty();) {
    if (take_prefix(bytes, crlf)) {
      text += crlf;
      column = 0;
      continue;
    }
    const char c = bytes[0];
    bytes.remove_prefix(1);
    const bool ends_line = bytes.empty() || has_prefix(bytes, crlf);
    const bool is_plain = (c > ' ' && c <= '~' && c != '=') || (c == ' ' && !ends_line);
    const std::string written = is_plain ? std::string{c} : hex_escape('=', c);
    if (column + written.size() >= width) {
      text += "=\r\n";
      column = 0;
    }
    text += written;
    column += written.size();
  }
  return text;
}

std::optional<std::string> from_quoted_printable(std::string text) {
  // Whether white space at the end of a line counts is up to the decoder.
  if (text.find(" \r\n") != nowhere || text.find("\t\r\n") != nowhere) return std::nullopt;
  replace_each(text, "=\r\n", "");
  return without_hex_escapes('=', text);
}

}  // namespace

std::string transfer_encoding_of(const Part& part) {
  const Header* header = part.header("content-transfer-encoding");
  const std::optional<TypedValue> value = parse_typed_value(header != nullptr ? header->value : "binary");
  return value && value->parameters.empty() ? value->type : "";
}

std::optional<std::string> decoded_content(const Part& part) {
  const std::string encoding = transfer_encoding_of(part);
  if (encoding == "base64") return from_base64(part.content);
  if (encoding == "quoted-printable") return from_quoted_printable(part.content);
  const bool is_identity = encoding == "binary" || encoding == "8bit" || encoding == "7bit";
  return is_identity ? std::optional(part.content) : std::nullopt;
}

void set_content(Part& part, std::string_view bytes, std::size_t width) {
  const std::string encoding = transfer_encoding_of(part);
  if (encoding == "base64") {
    part.content = to_base64(bytes, width);
  } else {
    part.content = encoding == "quoted-printable" ? to_quoted_printable(bytes, width) : std::string(bytes);
  }
}

}  // namespace pidflo::mutator
