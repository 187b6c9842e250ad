#include "header_values.hpp"

#include <charconv>

#include "ascii.hpp"

namespace pidflo::mutator {
namespace {

bool is_visible_or_blank(char c) {
  return (c >= ' ' && c <= '~') || c == '\t';
}

/// Takes a value apart from left to right. Each step passes over the gap before it.
class ValueReader {
 public:
  explicit ValueReader(std::string_view value) : size_(value.size()), rest_(value) {}

  bool take(std::string_view mark) {
    skip_gap();
    const bool is_there = take_prefix(rest_, mark);
    if (is_there) note_gaps_around(mark.size());
    return is_there;
  }

  std::string_view take_token() {
    skip_gap();
    return take_word_with(rest_, token_marks);
  }

  /// A token, or a string in quotes.
  std::optional<std::string> take_parameter_value() {
    if (const std::string_view token = take_token(); !token.empty()) return std::string(token);
    if (!take_prefix(rest_, "\"")) return std::nullopt;
    std::string value;
    while (!take_prefix(rest_, "\"")) {
      take_prefix(rest_, "\\");
      if (rest_.empty() || !is_visible_or_blank(rest_[0])) return std::nullopt;
      value += rest_[0];
      rest_.remove_prefix(1);
    }
    return value;
  }

  /// Letters, digits and `others`, in angle brackets.
  std::optional<std::string> take_bracketed(std::string_view others) {
    if (!take("<")) return std::nullopt;
    const std::string_view inner = take_word_with(rest_, others);
    return take_prefix(rest_, ">") ? std::optional<std::string>(inner) : std::nullopt;
  }

  bool take_parameters(std::vector<Parameter>& parameters) {
    while (take(";")) {
      const std::string name = in_lower_case(take_token());
      const std::optional<std::string> value = take("=") ? take_parameter_value() : std::nullopt;
      const auto is_same = [&](const Parameter& earlier) { return earlier.name == name; };
      // A star is the other way to write a parameter, of RFC 2231.
      if (name.empty() || name.find('*') != nowhere || !value ||
          std::any_of(parameters.begin(), parameters.end(), is_same))
        return false;
      parameters.push_back({name, *value});
    }
    return true;
  }

  bool is_at_end() {
    skip_gap();
    return rest_.empty();
  }

  std::vector<std::size_t> gaps;
  bool has_comments = false;

 private:
  void note_gaps_around(std::size_t taken) {
    gaps.push_back(size_ - rest_.size() - taken);
    gaps.push_back(size_ - rest_.size());
  }

  void skip_gap() {
    while (!take_blanks(rest_).empty() || take_prefix(rest_, "\r\n ") || take_prefix(rest_, "\r\n\t") ||
           take_comment()) {
    }
  }

  bool take_comment() {
    std::size_t depth = 0;
    for (std::size_t at = 0; has_prefix(rest_, "(") && at < rest_.size() && is_visible_or_blank(rest_[at]); ++at) {
      if (rest_[at] == '(') ++depth;
      if (rest_[at] == ')' && --depth == 0) {
        rest_.remove_prefix(at + 1);
        return has_comments = true;
      }
      if (rest_[at] == '\\' && at + 1 < rest_.size() && is_visible_or_blank(rest_[at + 1])) ++at;
    }
    return false;
  }

  std::size_t size_;
  std::string_view rest_;
};

/// RFC 822's atoms, with dots between them.
bool is_dotted(std::string_view text) {
  return !text.empty() && text.front() != '.' && text.back() != '.' && text.find("..") == nowhere &&
         text.find('@') == nowhere;
}

}  // namespace

std::string TypedValue::parameter(std::string_view name) const {
  for (const Parameter& each : parameters) {
    if (each.name == name) return each.value;
  }
  return {};
}

void TypedValue::set_parameter(const std::string& name, const std::string& value) {
  const auto is_named = [&](const Parameter& each) { return each.name == name; };
  const auto found = std::find_if(parameters.begin(), parameters.end(), is_named);
  (found != parameters.end() ? *found : parameters.emplace_back()) = {name, value};
}

std::string TypedValue::text() const {
  std::string written = type;
  for (const auto& [name, value] : parameters) {
    std::string_view rest = value;
    const bool is_token = !take_word_with(rest, token_marks).empty() && rest.empty();
    std::string escaped = value;
    replace_each(escaped, "\\", "\\\\");
    replace_each(escaped, "\"", "\\\"");
    written += ';' + name + '=' + (is_token ? value : '"' + escaped + '"');
  }
  return written;
}

std::optional<TypedValue> parse_typed_value(std::string_view value) {
  ValueReader reader(value);
  TypedValue typed{in_lower_case(reader.take_token())};
  if (typed.type.empty()) return std::nullopt;
  if (reader.take("/")) typed.type += '/' + in_lower_case(reader.take_token());
  if (typed.type.back() == '/' || !reader.take_parameters(typed.parameters) || !reader.is_at_end()) return std::nullopt;
  typed.gaps = reader.gaps;
  typed.has_comments = reader.has_comments;
  return typed;
}

std::optional<std::string> parse_content_id(std::string_view value, bool may_have_comments) {
  ValueReader reader(value);
  std::optional<std::string> id = reader.take_bracketed("!#$%&'*+-/=?^_`{|}~.@");
  if (!id || !reader.is_at_end() || (reader.has_comments && !may_have_comments)) return std::nullopt;
  const std::size_t at = id->find('@');
  return at != nowhere && is_dotted(id->substr(0, at)) && is_dotted(id->substr(at + 1)) ? id : std::nullopt;
}

std::optional<std::vector<std::string>> parse_geolocation(std::string_view value) {
  ValueReader reader(value);
  std::vector<std::string> uris;
  do {
    const std::optional<std::string> uri = reader.take_bracketed("-._~!$&'()*+,;=:@%/?");
    std::vector<Parameter> parameters;
    if (!uri || !reader.take_parameters(parameters)) return std::nullopt;
    uris.push_back(*uri);
  } while (reader.take(","));
  return reader.is_at_end() && !reader.has_comments ? std::optional(uris) : std::nullopt;
}

std::optional<std::string> id_in_cid(std::string_view uri) {
  return in_lower_case(uri.substr(0, 4)) == "cid:" ? without_hex_escapes('%', uri.substr(4)) : std::nullopt;
}

std::string cid_for(std::string_view id) {
  std::string uri = "cid:";
  for (uri += take_word_with(id, "-._@"); !id.empty(); uri += take_word_with(id, "-._@")) {
    uri += hex_escape('%', id[0]);
    id.remove_prefix(1);
  }
  return uri;
}

std::string hex_escape(char mark, char byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  const auto value = static_cast<unsigned char>(byte);
  return {mark, digits[value / 16], digits[value % 16]};
}

std::optional<std::string> without_hex_escapes(char mark, std::string_view text) {
  std::string plain;
  for (std::size_t at = text.find(mark); at != nowhere; at = text.find(mark)) {
    const std::string_view digits = text.substr(at + 1, 2);
    unsigned byte = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr != digits.data() + 2)
      return std::nullopt;
    plain.append(text.substr(0, at)) += static_cast<char>(byte);
    text.remove_prefix(at + 3);
  }
  return plain.append(text);
}

}  // namespace pidflo::mutator
