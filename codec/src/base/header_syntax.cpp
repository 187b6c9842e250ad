#include "header_syntax.hpp"

namespace pidflo {
namespace detail {
namespace {

constexpr std::string_view sip_version = "SIP/2.0";

bool is_version(std::string_view word) {
  return istarts_with(word, "SIP/") && made_of(word.substr(4), [](char c) { return is_digit(c) || c == '.'; });
}

std::optional<StartLine> parse_status_line(std::string_view line) {
  std::string_view rest = line;
  const std::string_view version = take_word(rest);
  const std::string_view code = take_word(rest);
  if (!is_version(version) || !made_of(code, is_digit)) return std::nullopt;
  StartLine start;
  start.status = static_cast<int>(std::clamp<std::uint64_t>(parse_unsigned(code).value_or(999), 1, 999));
  start.regular = iequals(version, sip_version) && code.size() == 3 && start.status >= 100 && start.status < 700 &&
                  code.data() == line.data() + version.size() + 1;
  return start;
}

char compact_form(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, char>, 10> forms{
      {{"Content-Type", 'c'},
       {"Content-Encoding", 'e'},
       {"From", 'f'},
       {"Call-ID", 'i'},
       {"Supported", 'k'},
       {"Content-Length", 'l'},
       {"Contact", 'm'},
       {"Subject", 's'},
       {"To", 't'},
       {"Via", 'v'}}};
  const auto* form = find_where(forms, [&](const auto& pair) { return iequals(pair.first, name); });
  return form != nullptr ? form->second : '\0';
}

}  // namespace

std::optional<StartLine> parse_start_line(std::string_view line) {
  if (istarts_with(line, "SIP/")) return parse_status_line(line);
  const std::string_view method = line.substr(0, span(line, is_token_character));
  if (method.empty() || method.size() == line.size() || !is_blank(line[method.size()])) return std::nullopt;
  const std::string_view trimmed = trim_right(line);
  std::size_t gap = trimmed.size() - 1;
  while (gap > method.size() && !is_blank(trimmed[gap])) --gap;
  if (gap <= method.size()) return std::nullopt;
  const std::string_view version = trimmed.substr(gap + 1);
  StartLine start{method, trim(trimmed.substr(method.size(), gap - method.size()))};
  // Prose can end in "SIP/2.0" too, but its second word is no URI.
  if (!is_version(version) || !contains(start.uri.substr(0, start.uri.find(' ')), ":")) return std::nullopt;
  start.regular =
      iequals(version, sip_version) && line.size() == method.size() + start.uri.size() + version.size() + 2 &&
      made_of(start.uri, [](char c) { return !is_blank(c) && c != '<' && c != '>'; });
  return start;
}

std::optional<sip::Header> parse_header_line(std::string_view line) {
  const std::size_t name_end = span(line, is_token_character);
  const std::size_t colon = name_end + span(line.substr(name_end), is_blank);
  if (name_end == 0 || colon == line.size() || line[colon] != ':') return std::nullopt;
  return sip::Header{line.substr(0, name_end), trim(line.substr(colon + 1))};
}

std::size_t find_separator(std::string_view text, char separator) {
  char closer = '\0';
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (closer == '\0') {
      if (c == separator) return at;
      if (c == '"' || c == '<') closer = c == '<' ? '>' : '"';
    } else if (closer == '"' && c == '\\') {
      ++at;
    } else if (c == closer) {
      closer = '\0';
    }
  }
  return text.size();
}

std::vector<std::string_view> split_items(std::string_view text, char separator) {
  std::vector<std::string_view> items;
  while (true) {
    const std::size_t end = find_separator(text, separator);
    items.push_back(trim(text.substr(0, end)));
    if (end == text.size()) return items;
    text.remove_prefix(end + 1);
  }
}

std::string_view before_parameters(std::string_view value) {
  return trim(value.substr(0, find_separator(value, ';')));
}

namespace {

/// `rest` starts at a semicolon.
sip::Parameter take_parameter(std::string_view& rest) {
  rest.remove_prefix(1);
  std::string_view item = rest.substr(0, find_separator(rest, ';'));
  rest.remove_prefix(item.size());
  const std::string_view name = trim(take_until(item, '='));
  return {name, trim(item)};
}

}  // namespace

std::vector<sip::Parameter> parameters_of(std::string_view value) {
  std::vector<sip::Parameter> parameters;
  value.remove_prefix(find_separator(value, ';'));
  while (!value.empty()) parameters.push_back(take_parameter(value));
  return parameters;
}

std::optional<std::string_view> find_parameter(std::string_view value, std::string_view name) {
  value.remove_prefix(find_separator(value, ';'));
  while (!value.empty()) {
    const sip::Parameter parameter = take_parameter(value);
    if (iequals(parameter.name, name)) return parameter.value;
  }
  return std::nullopt;
}

bool is_quoted(std::string_view text) {
  return text.size() >= 2 && text.front() == '"' && text.back() == '"';
}

std::string unquote(std::string_view text) {
  if (!is_quoted(text)) return std::string(text);
  std::string out;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] == '\\' && at + 2 < text.size()) ++at;
    if (text[at] != '\r' && text[at] != '\n') out += text[at];
  }
  return out;
}

std::string_view address_uri(std::string_view value) {
  const std::size_t open = find_separator(value, '<');
  if (open == value.size()) return before_parameters(value);
  value.remove_prefix(open + 1);
  return trim(take_until(value, '>'));
}

std::string uri_user(std::string_view uri) {
  const bool telephone = iequals(take_until(uri, ':'), "tel");
  if (!telephone && !contains(uri, "@")) return {};
  return percent_decode(uri.substr(0, span(uri, [](char c) { return c != '@' && c != ';' && c != ':'; })));
}

const sip::Header* identity_header(const sip::Message& message) {
  const sip::Header* asserted = message.header("P-Asserted-Identity");
  return asserted != nullptr ? asserted : message.header("From");
}

bool is_host_name(std::string_view name) {
  static constexpr AlnumSet host_character("-.");
  if (ends_with(name, ".")) name.remove_suffix(1);
  const std::size_t last_dot = name.rfind('.');
  return made_of(name, host_character) && is_alnum(name[0]) && !contains(name, "..") && last_dot != npos &&
         last_dot + 1 < name.size() && is_alpha(name[last_dot + 1]);
}

bool may_carry_location(const sip::Message& message) {
  return message.status == 424 || is_one_of(message.method, {"INVITE", "REGISTER", "OPTIONS", "BYE", "UPDATE", "INFO",
                                                             "MESSAGE", "REFER", "SUBSCRIBE", "NOTIFY", "PUBLISH"});
}

bool is_fetchable(std::string_view uri) {
  if (!made_of(uri, [](char c) { return c > ' ' && c <= '~'; })) return false;
  const std::string scheme = to_lower(take_until(uri, ':'));
  if (is_one_of(scheme, {"http", "https", "held"})) {
    if (!starts_with(uri, "//")) return false;
    uri = uri.substr(2, uri.find_first_of("/?#", 2) - 2);
  } else if (!is_one_of(scheme, {"sip", "sips", "pres"})) {
    return false;
  }
  uri.remove_prefix(uri.rfind('@') + 1);
  return !uri.empty() && (is_alnum(uri.front()) || uri.front() == '[');
}

namespace {

/// The length of the comment that `text` starts with; 0 if there is none, or it is never closed.
std::size_t comment_length(std::string_view text) {
  constexpr std::size_t longest_comment = 1000;  // each parenthesis may start a search
  std::size_t depth = 0;
  for (std::size_t at = 0; starts_with(text, "(") && at < std::min(text.size(), longest_comment); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && --depth == 0) return at + 1;
    if (text[at] == '\\') ++at;
  }
  return 0;
}

/// The offset of the first `wanted` outside quotes and comments; the size of `text` if there is none.
std::size_t find_outside_comments(std::string_view text, char wanted) {
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == wanted && !quoted) return at;
    if (text[at] == '"') quoted = !quoted;
    if (quoted && text[at] == '\\') ++at;
    if (!quoted && text[at] == '(') at += std::max<std::size_t>(comment_length(text.substr(at)), 1) - 1;
  }
  return text.size();
}

}  // namespace

std::string_view without_comments(std::string_view token) {
  token = trim(token);
  while (const std::size_t length = comment_length(token)) token = trim_left(token.substr(length));
  const std::size_t end = find_outside_comments(token, '(');
  std::string_view rest = token.substr(end);
  while (const std::size_t length = comment_length(rest)) rest = trim_left(rest.substr(length));
  return rest.empty() ? trim_right(token.substr(0, end)) : token;
}

std::string_view mime_type_of(std::string_view value) {
  return without_comments(value.substr(0, find_outside_comments(value, ';')));
}

std::optional<std::string_view> mime_parameter(std::string_view value, std::string_view name) {
  if (value.find('(') == npos) return find_parameter(value, name);
  value.remove_prefix(find_outside_comments(value, ';'));
  while (!value.empty()) {
    value.remove_prefix(1);
    const std::string_view item = value.substr(0, find_outside_comments(value, ';'));
    value.remove_prefix(item.size());
    const std::size_t equals = find_outside_comments(item, '=');
    if (equals < item.size() && iequals(without_comments(item.substr(0, equals)), name))
      return without_comments(item.substr(equals + 1));
  }
  return std::nullopt;
}

bool is_media_type(std::string_view type, std::string_view expected) {
  // RFC 6838 section 4.2 allows 127 characters a side. A part's type is asked for once for each cid.
  constexpr std::size_t longest_type = 512;
  if (type.size() > longest_type) return false;
  const auto is_token = [](std::string_view written, std::string_view token) {
    return iequals(written.size() > token.size() ? without_comments(written) : written, token);
  };
  const std::string_view major = take_until(type, '/');
  return is_token(major, take_until(expected, '/')) && (expected == "*" || is_token(type, expected));
}

}  // namespace detail

namespace sip {

bool Header::matches(std::string_view full_name) const {
  return name.size() == 1
             ? detail::lower(name[0]) == detail::compact_form(full_name) || detail::iequals(name, full_name)
             : detail::iequals(name, full_name);
}

const Header* find_header(const std::vector<Header>& headers, std::string_view full_name) {
  return detail::find_where(headers, [&](const Header& header) { return header.is(full_name); });
}

}  // namespace sip
}  // namespace pidflo
