// The values of the headers that frame a body, by the grammars of RFC 2045, RFC 2392 and RFC 6442. They are strict:
// each gives nothing for a value that a receiver need not understand.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pidflo::mutator {

/// Beside letters and digits, what SIP allows in a token. MIME allows these too.
constexpr std::string_view token_marks = "-.!%*_+`'~";

struct Parameter {
  std::string name;
  std::string value;  ///< Without its quotes and escapes.
};

/// Of Content-Type, Content-Disposition or Content-Transfer-Encoding.
struct TypedValue {
  std::string type;  ///< In lower case, as the names of the parameters are.
  std::vector<Parameter> parameters{};
  std::vector<std::size_t> gaps{};  ///< The offsets at which white space, a fold or a comment may be put.
  bool has_comments = false;

  /// Empty if it is missing.
  [[nodiscard]] std::string parameter(std::string_view name) const;
  void set_parameter(const std::string& name, const std::string& value);
  /// In the plainest spelling.
  [[nodiscard]] std::string text() const;
};

std::optional<TypedValue> parse_typed_value(std::string_view value);
/// Without its angle brackets.
std::optional<std::string> parse_content_id(std::string_view value, bool may_have_comments);
/// The URIs of a Geolocation header.
std::optional<std::vector<std::string>> parse_geolocation(std::string_view value);

/// The Content-ID that a cid: URI names.
std::optional<std::string> id_in_cid(std::string_view uri);
/// With only the escapes that it needs.
std::string cid_for(std::string_view id);
/// The byte as `mark` and two hexadecimal digits.
std::string hex_escape(char mark, char byte);
/// Undoes those. Nothing if a mark has no digits.
std::optional<std::string> without_hex_escapes(char mark, std::string_view text);

}  // namespace pidflo::mutator
