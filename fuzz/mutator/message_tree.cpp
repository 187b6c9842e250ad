#include "message_tree.hpp"

#include <utility>

#include "ascii.hpp"

namespace pidflo::mutator {
namespace {

constexpr std::size_t deepest_tree = 32;

std::optional<Header> take_header(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view name = take_word_with(rest, token_marks);
  std::string colon(take_blanks(rest));
  if (name.empty() || !take_prefix(rest, ":")) return std::nullopt;
  colon.append(":").append(take_blanks(rest));
  std::size_t end = rest.find(crlf);
  while (end != nowhere && rest.substr(end + 2, 1).find_first_of(" \t") == 0) end = rest.find(crlf, end + 2);
  if (end == nowhere) return std::nullopt;
  text = rest.substr(end + 2);
  return Header{std::string(name), std::string(rest.substr(0, end)), colon};
}

struct DelimiterLine {
  std::size_t start = nowhere;
  std::size_t end = 0;  ///< Past its line end; of the closing one, past its hyphens.
  std::string_view padding{};
  bool is_closing = false;
};

DelimiterLine find_delimiter(std::string_view body, const std::string& dash_boundary, std::size_t from) {
  for (std::size_t at = body.find(dash_boundary, from); at != nowhere; at = body.find(dash_boundary, at + 1)) {
    if (at > 0 && (at < from + 2 || body.substr(at - 2, 2) != crlf)) continue;
    std::string_view rest = body.substr(at + dash_boundary.size());
    const bool is_closing = take_prefix(rest, "--");
    const std::size_t hyphens_end = body.size() - rest.size();
    const std::string_view padding = take_blanks(rest);
    if (is_closing && (rest.empty() || has_prefix(rest, crlf))) return {at, hyphens_end, {}, true};
    if (!is_closing && take_prefix(rest, crlf)) return {at, body.size() - rest.size(), padding};
  }
  return {};
}

Part parse_part(std::string_view text, std::size_t depth) {
  Part part;
  while (std::optional<Header> header = take_header(text)) part.headers.push_back(std::move(*header));
  part.has_empty_line = take_prefix(text, crlf);
  const TypedValue type = part.type();
  const std::string dash_boundary = "--" + type.parameter("boundary");
  const bool may_split = has_prefix(type.type, "multipart/") && dash_boundary != "--" && depth < deepest_tree;
  DelimiterLine delimiter = may_split ? find_delimiter(text, dash_boundary, 0) : DelimiterLine{};
  if (delimiter.start == nowhere) {
    part.content = text;
    return part;
  }
  part.boundary = dash_boundary.substr(2);
  part.preamble = text.substr(0, delimiter.start);
  while (delimiter.start != nowhere && !delimiter.is_closing) {
    const DelimiterLine next = find_delimiter(text, dash_boundary, delimiter.end);
    const std::size_t end = next.start != nowhere ? next.start - crlf.size() : text.size();
    part.parts.push_back(parse_part(text.substr(delimiter.end, end - delimiter.end), depth + 1));
    part.parts.back().padding = delimiter.padding;
    delimiter = next;
  }
  if (delimiter.is_closing) part.epilogue = text.substr(delimiter.end);
  return part;
}

void write_body(const Part& part, std::string& out);

void write_part(const Part& part, std::string& out) {
  for (const Header& header : part.headers) out.append(header.name).append(header.colon).append(header.value) += crlf;
  if (part.has_empty_line) out += crlf;
  write_body(part, out);
}

void write_body(const Part& part, std::string& out) {
  out += part.is_multipart() ? part.preamble : part.content;
  if (!part.is_multipart()) return;
  for (const Part& inner : part.parts) {
    out.append("--").append(part.boundary).append(inner.padding) += crlf;
    write_part(inner, out);
    out += crlf;
  }
  out.append("--").append(part.boundary).append("--") += part.epilogue;
}

bool extend_to_document(std::vector<Part*>& path, const std::string& id) {
  Part& part = *path.back();
  if (!part.is_multipart()) return part.content_id() == id && part.type().type == pidf_type;
  for (Part& inner : part.parts) {
    path.push_back(&inner);
    if (extend_to_document(path, id)) return true;
    path.pop_back();
  }
  return false;
}

}  // namespace

bool Header::is(std::string_view full_name) const {
  if (name.size() != 1) return name.size() == full_name.size() && has_prefix_in_any_case(name, full_name);
  const char letter = lower_letter(name[0]);
  return (letter == 'c' && full_name == "content-type") || (letter == 'l' && full_name == "content-length") ||
         (letter == 'e' && full_name == "content-encoding");
}

const Header* Part::header(std::string_view full_name) const {
  for (const Header& each : headers) {
    if (each.is(full_name)) return &each;
  }
  return nullptr;
}

Header* Part::header(std::string_view full_name) {
  const Header* found = std::as_const(*this).header(full_name);
  return found != nullptr ? &headers[static_cast<std::size_t>(found - headers.data())] : nullptr;
}

void Part::set_header(const std::string& name, const std::string& value) {
  Header* found = header(in_lower_case(name));
  (found != nullptr ? *found : headers.emplace_back(Header{name, {}})).value = value;
}

void Part::remove_header(std::string_view full_name) {
  const auto is_named = [&](const Header& each) { return each.is(full_name); };
  headers.erase(std::remove_if(headers.begin(), headers.end(), is_named), headers.end());
}

TypedValue Part::type() const {
  const Header* found = header("content-type");
  return parse_typed_value(found != nullptr ? found->value : "").value_or(TypedValue{"text/plain"});
}

std::string Part::content_id() const {
  const Header* found = header("content-id");
  return found != nullptr ? parse_content_id(found->value, true).value_or("") : "";
}

bool has_start_line(std::string_view bytes) {
  constexpr std::string_view version = "SIP/2.0";
  const std::string_view line = bytes.substr(0, bytes.find_first_of(crlf));
  return has_prefix(line, version) ||
         (line.size() > version.size() && line.substr(line.size() - version.size()) == version);
}

std::optional<Message> parse_message(std::string_view bytes) {
  if (!has_start_line(bytes)) return std::nullopt;
  const std::string_view line = bytes.substr(0, bytes.find_first_of(crlf));
  return Message{std::string(line), parse_part(bytes.substr(std::min(bytes.size(), line.size() + crlf.size())), 0)};
}

std::string text_of(const Message& message) {
  std::string text = message.start_line;
  write_part(message.root, text += crlf);
  return text;
}

std::string body_of(const Part& part) {
  std::string body;
  write_body(part, body);
  return body;
}

void correct_lengths(Part& part) {
  for (Part& inner : part.parts) correct_lengths(inner);
  Header* length = part.header("content-length");
  if (length == nullptr) return;
  const std::string digits = std::to_string(body_of(part).size());
  // Zeros or a fold before the right number are a spelling, and stay.
  if (length->value.substr(std::min(length->value.size(), length->value.find_first_not_of("0 \t\r\n"))) != digits)
    length->value = digits;
}

std::vector<Part*> all_parts(Part& root) {
  std::vector<Part*> parts{&root};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (Part& inner : parts[i]->parts) parts.push_back(&inner);
  }
  return parts;
}

std::string location_id(const Message& message) {
  const Header* header = message.root.header("geolocation");
  const auto uris = header != nullptr ? parse_geolocation(header->value) : std::nullopt;
  return uris ? id_in_cid(uris->front()).value_or("") : "";
}

std::vector<Part*> path_to_location(Message& message) {
  const std::string id = location_id(message);
  std::vector<Part*> path{&message.root};
  return !id.empty() && extend_to_document(path, id) ? path : std::vector<Part*>{};
}

bool is_about_body(const Header& header) {
  return has_prefix_in_any_case(header.name, "content-") || header.is("content-type") || header.is("content-length") ||
         header.is("content-encoding") || header.is("geolocation");
}

}  // namespace pidflo::mutator
