#include "sip/part_content.hpp"

#include "codec_rules.hpp"
#include "header_syntax.hpp"

namespace pidflo::detail {

static void emit(PartContent& content, unsigned byte, std::size_t origin) {
  *content.decoded += static_cast<char>(byte);
  content.placement.table.push_back(static_cast<std::uint32_t>(origin));
}

// Both decoders return the offset of the first fault, or npos.

static std::size_t decode_base64(PartContent& content) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::string_view text = content.raw.substr(0, content.raw.find_last_not_of("= \t\r\n") + 1);
  unsigned pending = 0;
  unsigned bits = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_space(text[at])) continue;
    const std::size_t value = alphabet.find(text[at]);
    if (value == npos) return at;
    pending = ((pending & 0xFFU) << 6U) | static_cast<unsigned>(value);
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    emit(content, pending >> bits, at);
  }
  return bits == 6 ? text.size() - 1 : npos;
}

static std::size_t decode_quoted_printable(PartContent& content) {
  const std::string_view text = content.raw;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '=') {
      emit(content, static_cast<unsigned char>(text[at]), at);
    } else if (at + 2 < text.size() && hex_value(text[at + 1]) >= 0 && hex_value(text[at + 2]) >= 0) {
      emit(content, static_cast<unsigned>(hex_value(text[at + 1]) * 16 + hex_value(text[at + 2])), at);
      at += 2;
    } else {
      const std::size_t line_end = std::min(text.size(), text.find_first_not_of(" \t\r", at + 1));
      if (line_end < text.size() && text[line_end] != '\n') return at;
      at = line_end;  // a soft line break
    }
  }
  return npos;
}

constexpr Rule rules::body_encoding_invalid =
    RuleWithId("body-encoding-invalid")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::stops_reading)
        .citation("RFC 2045 section 6")
        .why("The location is in a transfer or content encoding that is damaged, or that receivers need not support.")
        .bad("Content-Transfer-Encoding: uuencode")
        .good("Content-Transfer-Encoding: binary");

void report_unread_encoding(const sip::Message& message, const sip::Header& encoding, std::string_view what,
                            Report& report) {
  report
      .add(rules::body_encoding_invalid, message.range_of(encoding.value),
           concat("the ", what, " is encoded as ", quote(to_lower(encoding.value)),
                  ", which receivers need not support; it was not checked"))
      .trait(Trait::not_checked)
      .help("send it as it is");
}

const sip::Header* compression_of(const sip::Part& part) {
  const sip::Header* header = sip::find_header(part.headers, "Content-Encoding");
  return header != nullptr && !iequals(header->value, "identity") ? header : nullptr;
}

std::optional<PartContent> read_part_content(const sip::Message& message, const sip::Part& part, Report& report) {
  PartContent content{part.content, {}, {message.range_of(part.content).offset}, {}};
  if (const sip::Header* type = sip::find_header(part.headers, "Content-Type")) {
    content.charset = unquote(mime_parameter(type->value, "charset").value_or(""));
  }
  const sip::Header* compression = compression_of(part);
  const sip::Header* encoding = sip::find_header(part.headers, "Content-Transfer-Encoding");
  const std::string name = encoding != nullptr ? to_lower(without_comments(encoding->value)) : "binary";
  const sip::Header* unread =
      is_one_of(name, {"binary", "8bit", "7bit", "base64", "quoted-printable"}) ? nullptr : encoding;
  if (compression != nullptr) unread = compression;
  if (unread != nullptr) {
    report_unread_encoding(message, *unread, "location", report);
    return std::nullopt;
  }
  if (!is_one_of(name, {"base64", "quoted-printable"})) return content;
  content.decoded.emplace();
  const std::size_t fault = name == "base64" ? decode_base64(content) : decode_quoted_printable(content);
  if (fault != npos) {
    report.add(rules::body_encoding_invalid, message.range_of(part.content.substr(fault, 1)),
               concat("this is not valid ", name));
    return std::nullopt;
  }
  content.placement.table.push_back(static_cast<std::uint32_t>(part.content.size()));
  return content;
}

}  // namespace pidflo::detail
