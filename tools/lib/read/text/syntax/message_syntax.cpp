#include "text/syntax/message_syntax.hpp"

#include "header_syntax.hpp"
#include "text/syntax/text_search.hpp"

namespace pidflo::tools {

bool is_header_line(std::string_view line) {
  const auto header = detail::parse_header_line(line);
  // A logger's prefix often has the name of a source file.
  return header && is_alpha(header->name[0]) && !contains(header->name, ".");
}

bool surely_starts_header(std::string_view line) {
  const auto header = detail::parse_header_line(line);
  return header && is_alpha(line[0]) &&
         (is_upper(line[0]) || header->name.size() == 1 || contains(line.substr(0, header->name.size() + 2), ": "));
}

std::size_t header_name_length(std::string_view text) {
  constexpr std::size_t longest_name = 40;
  const std::size_t length = span(text.substr(0, longest_name), [](char c) { return is_alnum(c) || c == '-'; });
  // RFC 3261 section 7.3.1 allows any case, and blanks before the colon. Few words of a value could pass for these
  // names.
  if (istarts_with(text, "geolocation") || istarts_with(text, "content-")) {
    const std::size_t colon = length + span(text.substr(length, longest_name), is_blank);
    if (text.substr(colon, 1) == ":") return colon + 1;
  }
  const bool is_name = length > 0 && (is_upper(text[0]) || (length == 1 && is_alpha(text[0])));
  return is_name && text.substr(length, 2) == ": " ? length + 2 : 0;
}

bool starts_with_known_header(std::string_view text) {
  static constexpr std::array<std::string_view, 24> names{
      "Via:",          "From:",         "To:",      "Call-ID:",    "CSeq:",      "Contact:",
      "Max-Forwards:", "Record-Route:", "Route:",   "Geolocation", "Content-",   "User-Agent:",
      "Allow",         "Supported:",    "Accept",   "Date:",       "Priority:",  "Privacy:",
      "P-Asserted",    "P-Preferred",   "Session-", "Min-SE:",     "Call-Info:", "X-"};
  return header_name_length(text) > 0 &&
         std::any_of(names.begin(), names.end(), [&](std::string_view name) { return starts_with(text, name); });
}

bool is_sdp_line(std::string_view line) {
  return line.size() > 1 && is_alpha(line[0]) && line[1] == '=';
}

bool is_xml_line(std::string_view line) {
  return ends_with(line, ">") && !ends_with(line, "-->") && !ends_with(line, "CLI>");
}

bool is_delimiter_line(std::string_view line) {
  return starts_with(line, "--") && !starts_with(line, "-- ") && !contains(line, "----------- ") &&
         line.find_first_not_of('-') != npos;
}

bool opens_body(std::string_view line) {
  return starts_with(line, "v=") || is_delimiter_line(line) ||
         (line.size() > 1 && line[0] == '<' && (line[1] == '?' || is_alpha(line[1])));
}

std::vector<std::string_view> values_in(std::string_view xml) {
  // Lists of words, in GML and LoST, and prose.
  constexpr std::array<std::string_view, 6> free_texts{
      "posList", "serviceList", "valid", "unchecked", "note", "note-well"};
  std::vector<std::string_view> values;
  for (std::size_t end = xml.find("</"); end != npos; end = xml.find("</", end + 1)) {
    // A quoting mark that was left in the value is no end of a tag.
    const std::size_t tag = xml.substr(0, end).rfind('<');
    const std::size_t start = xml.substr(0, end).find('>', tag == npos ? 0 : tag);
    const std::string_view name = xml.substr(end, xml.find('>', end) - end);
    const bool is_free_text =
        find_where(free_texts, [&](std::string_view each) { return ends_with(name, each); }) != nullptr;
    const std::string_view value = start == npos ? "" : trim(xml.substr(start + 1, end - start - 1));
    if (!is_free_text && !value.empty()) values.push_back(value);
    end = std::min(xml.size(), end + name.size());
  }
  return values;
}

std::size_t find_presence_end_tag(std::string_view text, std::size_t from) {
  constexpr std::size_t longest_prefix = 12;
  for (std::size_t name = text.find("presence", from); name != npos; name = text.find("presence", name + 1)) {
    const std::string_view lead = text_before(text, name, longest_prefix);
    const bool starts_tag = ends_with(lead, "<") || ends_with(lead, "&lt;");
    if (!starts_tag && has_any(lead, {"</", ";/", "\\/", "%2F", "003c/"})) return name;
  }
  return npos;
}

}  // namespace pidflo::tools
