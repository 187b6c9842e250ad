// The small grammars that SIP and MIME headers share. Results are slices of the argument.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pidflo/sip.hpp"
#include "text.hpp"

namespace pidflo::detail {

inline constexpr AlnumSet is_token_character("-.!%*_+`'~");

struct StartLine {
  std::string_view method;
  std::string_view uri;
  int status = 0;
  bool regular = true;  ///< False if it is recognisably SIP but breaks the grammar.
};

/// `line` has no line end.
std::optional<StartLine> parse_start_line(std::string_view line);
/// Splits "Name: value"; nothing if the line is not of that form.
std::optional<sip::Header> parse_header_line(std::string_view line);

/// The offset of the first `separator` outside quotes and angle brackets; the size of `text` if there is none.
std::size_t find_separator(std::string_view text, char separator);
/// The trimmed items between separators, empty ones included.
std::vector<std::string_view> split_items(std::string_view text, char separator);
/// The value before its first parameter, trimmed.
std::string_view before_parameters(std::string_view value);
std::vector<sip::Parameter> parameters_of(std::string_view value);
/// As written, quotes included.
std::optional<std::string_view> find_parameter(std::string_view value, std::string_view name);
bool is_quoted(std::string_view text);
/// Removes quotes, their escapes and folds.
std::string unquote(std::string_view text);
/// The URI of a name-addr or addr-spec, as in From and To.
std::string_view address_uri(std::string_view value);
/// The user part of a SIP URI, or the number of a tel URI, without parameters and decoded.
std::string uri_user(std::string_view uri);

/// Whether two names, each full or compact, are those of one header.
inline bool is_same_header(std::string_view a, std::string_view b) {
  return sip::Header{a, {}}.is(b) || sip::Header{b, {}}.is(a);
}
/// Whether a header of a message is one of Content-*, in its full or its compact form.
inline bool describes_body(const sip::Header& header) {
  return istarts_with(header.name, "Content-") || header.is("Content-Type") || header.is("Content-Encoding");
}
/// The header that carries the caller's identity for a carrier: P-Asserted-Identity, else From. May be null.
const sip::Header* identity_header(const sip::Message& message);
/// Whether RFC 6442 section 4.1 defines Geolocation for its method or status.
bool may_carry_location(const sip::Message& message);
/// Whether a location URI has a host, and a scheme that some receiver can dereference (RFC 6442 section 4.1, RFC 6753).
bool is_fetchable(std::string_view uri);
/// Whether it is a fully qualified host name, and so no IP address.
bool is_host_name(std::string_view name);

// MIME allows comments between the tokens of a header (RFC 2045 section 5.1).

/// Without the comments and the white space around it.
std::string_view without_comments(std::string_view token);
/// The type and subtype of a Content-Type.
std::string_view mime_type_of(std::string_view value);
/// As written, quotes included.
std::optional<std::string_view> mime_parameter(std::string_view value, std::string_view name);

/// Whether a type without parameters is `expected`, in any letter case and with any space around the slash.
bool is_media_type(std::string_view type, std::string_view expected);
constexpr std::string_view pidf_media_type = "application/pidf+xml";

/// From the start of `first` to the end of `last`, two slices of one text.
inline std::string_view spanning(std::string_view first, std::string_view last) {
  return {first.data(), static_cast<std::size_t>(last.data() - first.data()) + last.size()};
}
inline std::string_view whole_line(const sip::Header& header) {
  return spanning(header.name, header.value);
}

}  // namespace pidflo::detail
