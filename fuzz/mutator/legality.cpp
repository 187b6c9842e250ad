// Which trees a receiver has to read, and in one way only. When in doubt, a tree is not among them.
#include <set>

#include "ascii.hpp"
#include "transfer_encodings.hpp"

namespace pidflo::mutator {
namespace {

bool is_legal_boundary(std::string_view boundary) {
  constexpr std::size_t longest = 70;
  const bool fits = !boundary.empty() && boundary.size() <= longest && boundary.back() != ' ';
  take_word_with(boundary, "'()+_,-./:=? ");
  return fits && boundary.empty();
}

/// A bare CR or LF counts as a line end here, since it does for some parsers.
std::size_t count_lines_starting(std::string_view text, const std::string& start) {
  std::size_t count = 0;
  for (std::size_t at = text.find(start); at != nowhere; at = text.find(start, at + 1))
    count += at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r' ? 1U : 0U;
  return count;
}

bool is_legal_header(const Header& header, bool is_of_sip) {
  // SIP allows white space before the colon, and has compact names. MIME has comments.
  if (!is_of_sip && (header.colon[0] != ':' || header.name.size() == 1)) return false;
  if (header.is("content-id")) return parse_content_id(header.value, !is_of_sip).has_value();
  if (header.is("geolocation")) return is_of_sip && parse_geolocation(header.value);
  if (header.is("content-length")) return true;
  if (header.is("content-type") || header.is("content-disposition") || header.is("content-transfer-encoding")) {
    const std::optional<TypedValue> value = parse_typed_value(header.value);
    constexpr std::size_t longest_type = 127 + 1 + 127;  // RFC 6838 section 4.2
    return value && value->type.size() <= longest_type && !(is_of_sip && value->has_comments) &&
           (value->type.find('/') != nowhere) == header.is("content-type");
  }
  // A SIP stack reads a part's headers as SIP's, and may have a grammar for any other name.
  std::string text = header.value;
  replace_each(text, "\r\n ", " ");
  const bool is_free_text = header.is("content-description") || has_prefix_in_any_case(header.name, "x-");
  return is_free_text && std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
}

bool has_legal_headers(const Part& part, bool is_root) {
  std::set<std::string> names;
  return std::all_of(part.headers.begin(), part.headers.end(), [&](const Header& header) {
    if (is_root && !is_about_body(header)) return true;
    std::string name = header.is("content-type") ? "content-type" : in_lower_case(header.name);
    if (header.is("content-length")) name = "content-length";
    const std::size_t fold = header.value.rfind(crlf);
    const bool ends_in_empty_line = fold != nowhere && header.value.find_first_not_of(" \t", fold + 2) == nowhere;
    return (names.insert(name).second || name == "geolocation") && !ends_in_empty_line &&
           is_legal_header(header, is_root);
  });
}

bool is_legal_multipart(const Part& part) {
  const TypedValue type = part.type();
  const std::string encoding = transfer_encoding_of(part);
  const std::string body = body_of(part);
  // Without their own type, the parts of a digest are messages.
  return !part.parts.empty() && is_legal_boundary(part.boundary) && type.parameter("boundary") == part.boundary &&
         has_prefix(type.type, "multipart/") && type.type != "multipart/digest" && encoding != "base64" &&
         encoding != "quoted-printable" && count_lines_starting(body, "--" + part.boundary) == part.parts.size() + 1;
}

bool is_legal_part(const Part& part, std::size_t depth, std::set<std::string>& ids) {
  // Every receiver has some limit.
  constexpr std::size_t deepest = 8;
  const std::string id = part.content_id();
  if (depth > deepest || !has_legal_headers(part, depth == 0) || !decoded_content(part)) return false;
  if (!id.empty() && !ids.insert(id).second) return false;
  if (!part.has_empty_line && (depth == 0 || !body_of(part).empty())) return false;
  if (!part.is_multipart())
    return !has_prefix(part.type().type, "multipart/") && !has_prefix(part.type().type, "message/");
  return is_legal_multipart(part) && std::all_of(part.parts.begin(), part.parts.end(), [&](const Part& inner) {
           return is_legal_part(inner, depth + 1, ids);
         });
}

/// Each cid names a part, and each document is named.
bool are_names_in_step(Message& message, const std::set<std::string>& ids) {
  std::set<std::string> named;
  for (const Header& header : message.root.headers) {
    if (!header.is("geolocation")) continue;
    for (const std::string& uri : parse_geolocation(header.value).value_or(std::vector<std::string>{})) {
      if (const std::optional<std::string> id = id_in_cid(uri)) named.insert(*id);
    }
  }
  const std::vector<Part*> parts = all_parts(message.root);
  return std::includes(ids.begin(), ids.end(), named.begin(), named.end()) &&
         std::all_of(parts.begin(), parts.end(), [&](const Part* part) {
           return (part->type().type == pidf_type) == (named.count(part->content_id()) > 0);
         });
}

}  // namespace

bool is_legal(Message& message) {
  constexpr std::size_t most_parts = 64;
  std::set<std::string> ids;
  return message.root.header("content-length") != nullptr && all_parts(message.root).size() <= most_parts &&
         is_legal_part(message.root, 0, ids) && are_names_in_step(message, ids) && !path_to_location(message).empty();
}

std::optional<Message> parse_legal_message(std::string_view bytes) {
  std::optional<Message> message = parse_message(bytes);
  if (!message || !is_legal(*message)) return std::nullopt;
  correct_lengths(message->root);
  return text_of(*message) == bytes ? std::move(message) : std::nullopt;
}

}  // namespace pidflo::mutator
