#include "encodings.hpp"

#include "text.hpp"
#include "utf8.hpp"

namespace pidflo::detail {
namespace {

struct EncodingNames {
  Encoding encoding;
  std::string_view names;  ///< In lower case, without punctuation.
};

constexpr std::array<EncodingNames, 8> encoding_names{{
    {Encoding::utf8, "utf8 csutf8"},
    {Encoding::utf16, "utf16 csutf16"},
    {Encoding::utf16le, "utf16le csutf16le"},
    {Encoding::utf16be, "utf16be csutf16be"},
    {Encoding::ascii, "usascii ascii us csascii iso646us iso646irv1991 ansix341968 ansix341986 isoir6 cp367 ibm367"},
    {Encoding::iso_8859_1, "iso88591 iso885911987 latin1 l1 isolatin1 csisolatin1 isoir100 cp819 ibm819"},
    {Encoding::iso_8859_15, "iso885915 latin9 csiso885915"},
    {Encoding::windows_1252, "windows1252 cp1252 cswindows1252"},
}};

constexpr CodePoint undecodable{replacement_character, 1, false};

CodePoint first_of_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first * 256U + second : second * 256U + first;
  };
  if (bytes.size() < 2) return undecodable;
  if (!is_surrogate(unit(0))) return {unit(0), 2, true};
  const std::optional<char32_t> joined = bytes.size() < 4 ? std::nullopt : join_surrogates(unit(0), unit(2));
  return joined ? CodePoint{*joined, 4, true} : undecodable;
}

/// It differs from ISO-8859-1 in 0x80 to 0x9F, five of which are unassigned.
CodePoint of_windows_1252(unsigned char byte) {
  constexpr char16_t unassigned = 0;
  constexpr std::array<char16_t, 32> from_0x80{
      0x20AC, unassigned, 0x201A,     0x0192, 0x201E,     0x2026,     0x2020, 0x2021,     0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152,     unassigned, 0x017D, unassigned, unassigned, 0x2018, 0x2019,     0x201C, 0x201D, 0x2022,
      0x2013, 0x2014,     0x02DC,     0x2122, 0x0161,     0x203A,     0x0153, unassigned, 0x017E, 0x0178};
  if (byte < 0x80 || byte > 0x9F) return {byte, 1, true};
  const char16_t character = from_0x80.at(byte - 0x80U);
  return {character, 1, character != unassigned};
}

/// It differs from ISO-8859-1 in eight places.
CodePoint of_iso_8859_15(unsigned char byte) {
  constexpr std::string_view replaced = "\xA4\xA6\xA8\xB4\xB8\xBC\xBD\xBE";
  constexpr std::u32string_view replacements = U"\u20AC\u0160\u0161\u017D\u017E\u0152\u0153\u0178";
  const std::size_t at = replaced.find(static_cast<char>(byte));
  return {at != npos ? replacements[at] : byte, 1, true};
}

CodePoint first_character(std::string_view bytes, Encoding encoding) {
  const auto byte = static_cast<unsigned char>(bytes.front());
  switch (encoding) {
    case Encoding::utf8:
      return first_code_point(bytes);
    case Encoding::utf16:
    case Encoding::utf16be:
    case Encoding::utf16le:
      return first_of_utf16(bytes, encoding != Encoding::utf16le);
    case Encoding::ascii:
      return {byte, 1, byte < 0x80};
    case Encoding::iso_8859_1:
      return {byte, 1, true};
    case Encoding::iso_8859_15:
      return of_iso_8859_15(byte);
    case Encoding::windows_1252:
      return of_windows_1252(byte);
  }
  return undecodable;
}

}  // namespace

std::optional<Encoding> encoding_named(std::string_view name) {
  std::string bare;
  for (const char c : name) {
    if (c != '-' && c != '_' && c != '.' && c != ':') bare += lower(c);
  }
  for (const EncodingNames& each : encoding_names) {
    for (std::string_view names = each.names; !names.empty();) {
      if (take_until(names, ' ') == bare) return each.encoding;
    }
  }
  return std::nullopt;
}

bool starts_with_declaration(std::string_view text) {
  return starts_with(text, "<?xml") && text.size() > 5 && is_space(text[5]);
}

std::string_view declared_encoding(std::string_view text) {
  if (starts_with(text, usual_declaration)) return "UTF-8";
  if (!starts_with_declaration(text)) return {};
  std::string_view declaration = text.substr(0, text.find('>'));
  const std::size_t name = declaration.find("encoding");
  const std::size_t quote_at = name == npos ? npos : declaration.find_first_of("\"'", name);
  if (quote_at == npos) return {};
  const char quote_mark = declaration[quote_at];
  declaration.remove_prefix(quote_at + 1);
  return take_until(declaration, quote_mark);
}

std::string_view sniffed_encoding(std::string_view bytes) {
  if (starts_with(bytes, utf8_bom)) return "UTF-8";
  if (bytes.size() < 2) return {};
  if (starts_with(bytes, {"\xFF\xFE\0\0", 4}) || starts_with(bytes, {"\0\0\xFE\xFF", 4}) ||
      starts_with(bytes, {"<\0\0\0", 4}) || starts_with(bytes, {"\0\0\0<", 4})) {
    return "UTF-32";
  }
  if (starts_with(bytes, "\x4C\x6F\xA7\x94")) return "EBCDIC";
  if (starts_with(bytes, "\xFF\xFE") || (bytes[0] != '\0' && bytes[1] == '\0')) return "UTF-16LE";
  if (starts_with(bytes, "\xFE\xFF") || (bytes[0] == '\0' && bytes[1] != '\0')) return "UTF-16BE";
  return {};
}

Recoded recode_to_utf8(std::string_view bytes, Encoding encoding) {
  Recoded result;
  result.utf8.reserve(bytes.size());
  result.origins.reserve(bytes.size() + 1);
  while (result.consumed < bytes.size()) {
    const CodePoint next = first_character(bytes.substr(result.consumed), encoding);
    if (!next.valid) break;
    append_utf8(result.utf8, next.value);
    result.origins.resize(result.utf8.size(), static_cast<std::uint32_t>(result.consumed));
    result.consumed += next.length;
  }
  return result;
}

}  // namespace pidflo::detail
