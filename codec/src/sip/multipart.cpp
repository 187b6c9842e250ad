#include "codec_rules.hpp"
#include "header_syntax.hpp"
#include "sip/framing.hpp"
#include "sip/part_content.hpp"

namespace pidflo::detail {

constexpr std::size_t longest_boundary = 70;

namespace {

struct Delimiter {
  std::string_view line;   ///< Without its line end.
  std::string_view after;  ///< The rest of the body, from the next line.
  bool closing = false;
};

}  // namespace

/// The first line that starts with "--": the best guess at a boundary that the header gets wrong.
static std::string_view apparent_boundary(std::string_view body) {
  while (!body.empty()) {
    const std::string_view line = trim_right(take_line(body));
    if (starts_with(line, "--") && line.size() > 2) return line.substr(2);
  }
  return {};
}

static std::string_view without_final_line_end(std::string_view text) {
  if (ends_with(text, "\n")) text.remove_suffix(ends_with(text, "\r\n") ? 2 : 1);
  return text;
}

/// Without its angle brackets, and any comment before them.
static std::string_view content_id_in(std::string_view value) {
  const std::string_view id = starts_with(value, "(") ? value.substr(std::min(value.size(), value.rfind('<'))) : value;
  return starts_with(id, "<") && contains(id, ">") ? id.substr(1, id.find('>') - 1) : value;
}

constexpr Rule rules::content_headers_conflict =
    RuleWithId("content-headers-conflict")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3261 section 7.3.1")
        .why(
            "A body or part has one type, boundary, id and encoding. Given two, receivers differ in which they take, "
            "and so in "
            "what they read as the location.")
        .bad(";boundary=b1;boundary=b2")
        .good(";boundary=b1");

constexpr Rule rules::boundary_in_content =
    RuleWithId("boundary-in-content")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 2046 section 5.1.1")
        .why("A line that starts like the delimiter ends the part for some receivers and not for others.")
        .bad("boundary=b1 with a line --b1-inner")
        .good("boundary=b1 with a line --inner");

constexpr Rule rules::boundary_invalid =
    RuleWithId("boundary-invalid")
        .severity(Severity::error)
        .citation("RFC 2046 section 5.1.1")
        .why(
            "A boundary has 1 to 70 characters from a small set, is quoted unless it is a "
            "token, and differs from an enclosing one.")
        .bad("boundary=a:b=c")
        .good(R"(boundary="a:b=c")");

constexpr Rule rules::boundary_missing =
    RuleWithId("boundary-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::has_one_reading)
        .citation("RFC 2046 section 5.1.1")
        .why("A multipart body cannot be split without its boundary parameter.")
        .bad("Content-Type: multipart/mixed")
        .good("Content-Type: multipart/mixed;boundary=b1");

constexpr Rule rules::boundary_unmatched =
    RuleWithId("boundary-unmatched")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::has_one_reading)
        .citation("RFC 2046 section 5.1.1")
        .why("No line of the body is two hyphens and the boundary, so receivers find no parts.")
        .bad("boundary=--b1 with the line --b1")
        .good("boundary=b1 with the line --b1");

constexpr Rule rules::blank_line_misplaced =
    RuleWithId("blank-line-misplaced")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::has_one_reading)
        .citation("RFC 2046 section 5.1.1")
        .why(
            "An empty line straight after a delimiter means that the part has no headers, so it is plain text without "
            "an id.")
        .bad("--boundary CRLF CRLF Content-Type: ...")
        .good("--boundary CRLF Content-Type: ...");

constexpr Rule rules::multipart_unclosed =
    RuleWithId("multipart-unclosed")
        .severity(Severity::error)
        .impact(Impact::location)
        .trait(Trait::has_one_reading)
        .citation("RFC 2046 section 5.1.1")
        .why("The last delimiter ends in two hyphens. Without it many receivers drop the last part, or all of them.")
        .bad("--b1")
        .good("--b1--");

constexpr Rule rules::body_indented =
    RuleWithId("body-indented")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 2046 section 5.1.1")
        .why(
            "A delimiter must start its line. A script that sends its body with the indentation of its source gives a "
            "receiver no parts at all.")
        .bad("(six spaces)--b1")
        .good("--b1");

/// The first line that would be a delimiter without its indentation; empty if there is none.
static std::string_view indented_delimiter(std::string_view body, std::string_view boundary) {
  const std::string delimiter = concat("--", boundary);
  while (!body.empty() && !boundary.empty()) {
    const std::string_view line = take_line(body);
    if (trim(line) == delimiter && is_blank(line[0])) return line;
  }
  return {};
}

namespace {

class PartReader {
 public:
  explicit PartReader(Framing& framing) : framing_(framing) {}

  /// Adds an entity, or the parts inside it, to the message.
  void read(sip::Part entity, std::string_view outer_boundary) {
    if (count_++ > framing_.limits.max_parts)
      return exceed("max_parts", framing_.limits.max_parts, "body parts", entity);
    const sip::Header* type = sip::find_header(entity.headers, "Content-Type");
    check_for_conflicts(entity.headers);
    if (const sip::Header* id = sip::find_header(entity.headers, "Content-ID"))
      entity.content_id = content_id_in(id->value);
    if (type != nullptr) entity.type = mime_type_of(type->value);
    if (type != nullptr && is_media_type(entity.type, "multipart/*") && !report_compression(entity)) {
      if (entity.depth >= framing_.limits.max_mime_depth) {
        return exceed("max_mime_depth", framing_.limits.max_mime_depth, "levels of nested multiparts", entity);
      }
      const std::string boundary = find_boundary(*type, entity.content, outer_boundary);
      if (!boundary.empty()) {
        framing_.message.multiparts.push_back(entity);
        return split(entity, boundary);
      }
    }
    framing_.message.parts.push_back(std::move(entity));
  }

 private:
  void exceed(std::string_view name, std::size_t limit, std::string_view what, const sip::Part& entity) {
    framing_.incomplete = true;
    if (!stopped_) framing_.report.exceeded(name, limit, what, framing_.message.range_of(entity.content.substr(0, 1)));
    stopped_ = true;
  }

  /// Returns whether the parts are out of sight.
  bool report_compression(const sip::Part& multipart) {
    const sip::Header* compression = compression_of(multipart);
    if (compression != nullptr) report_unread_encoding(framing_.message, *compression, "body", framing_.report);
    return compression != nullptr;
  }

  /// Receivers differ in which of two values they take, and so would read different bytes as the location.
  void check_for_conflicts(const std::vector<sip::Header>& headers) {
    for (const std::string_view name :
         {"Content-Type", "Content-ID", "Content-Encoding", "Content-Transfer-Encoding"}) {
      const sip::Header* first = sip::find_header(headers, name);
      if (first == nullptr) continue;
      const sip::Header* other =
          find_where(headers, [&](const sip::Header& each) { return each.is(name) && each.value != first->value; });
      if (other != nullptr) report_conflict(whole_line(*other), concat("two ", name, " headers disagree"));
      if (other == nullptr && name == "Content-Type") check_for_conflicting_parameters(first->value);
    }
  }

  void check_for_conflicting_parameters(std::string_view type) {
    if (type.find(';') == type.rfind(';')) return;
    const std::vector<sip::Parameter> parameters = parameters_of(type);
    for (const std::string_view name : {"boundary", "charset"}) {
      const std::string first = unquote(find_parameter(type, name).value_or(""));
      const sip::Parameter* other = find_where(parameters, [&](const sip::Parameter& each) {
        // RFC 2231 has a second way to write a parameter, which only some receivers know.
        return iequals(each.name.substr(0, each.name.find('*')), name) && unquote(each.value) != first;
      });
      if (other != nullptr)
        report_conflict(spanning(other->name, other->value), concat("two ", name, " parameters disagree"));
    }
  }

  void report_conflict(std::string_view slice, std::string_view message) {
    framing_.add(rules::content_headers_conflict, slice, message)
        .help("keep only the right one")
        .recovery("used the first");
  }

  std::optional<Delimiter> next_delimiter(std::string_view text, std::string_view boundary, bool report_lookalikes) {
    for (std::size_t at = text.find("--"); at != npos; at = text.find("--", at + 1)) {
      const std::size_t before = indented_ ? text.find_last_not_of(" \t", at - 1) : at - 1;
      if (at > 0 && before != npos && text[before] != '\n') {
        at = text.find('\n', at);
        if (at == npos) break;
        continue;
      }
      Delimiter found{{}, text.substr(at)};
      found.line = take_line(found.after);
      if (!starts_with(found.line.substr(2), boundary)) continue;
      const std::string_view suffix = trim_right(found.line.substr(2 + boundary.size()));
      found.closing = suffix == "--";
      if (suffix.empty() || found.closing) return found;
      if (report_lookalikes && !std::exchange(lookalike_reported_, true)) {
        framing_.add(rules::boundary_in_content, found.line, "this line starts with the delimiter but is not one")
            .help("choose a boundary that no other line starts with")
            .recovery("read it as content");
      }
    }
    return std::nullopt;
  }

  void check_boundary(std::string_view written, const std::string& boundary) {
    static constexpr AlnumSet allowed("'()+_,-./:=? ");
    if (boundary.size() > longest_boundary || !made_of(boundary, allowed) || boundary.back() == ' ') {
      framing_.add(rules::boundary_invalid, written, concat(quote(boundary), " cannot be a boundary"))
          .help("use 1 to 70 letters, digits and '()+_,-./:=?")
          .trait(Trait::has_one_reading)
          .recovery("used it all the same");
    } else if (!is_quoted(written) && !made_of(written, is_token_character)) {
      framing_.add(rules::boundary_invalid, written, "this boundary must be in quotes")
          .help(concat("write boundary=\"", boundary, "\""))
          .trait(Trait::has_one_reading)
          .recovery("used it all the same");
    }
  }

  /// Empty if the body cannot be split.
  std::string find_boundary(const sip::Header& type, std::string_view body, std::string_view outer) {
    std::string_view written = mime_parameter(type.value, "boundary").value_or(std::string_view{});
    // What looks like a comment may be part of a boundary that lacks its quotes.
    if (const auto whole = find_parameter(type.value, "boundary");
        whole && *whole != written && next_delimiter(body, *whole, false))
      written = *whole;
    std::string boundary = unquote(written);
    if (!boundary.empty() && boundary == outer) {
      framing_.add(rules::boundary_invalid, written, "a nested multipart has the boundary of the one around it")
          .help("give each its own");
      return {};
    }
    const std::optional<Delimiter> first = boundary.empty() ? std::nullopt : next_delimiter(body, boundary, false);
    // The first may be in its place by luck, right after the quote that opens the script's string.
    const bool may_be_indented = !indented_ && (!first || !next_delimiter(first->after, boundary, false));
    if (const std::string_view line = may_be_indented ? indented_delimiter(body, boundary) : ""; !line.empty()) {
      indented_ = true;
      framing_
          .add(rules::body_indented, line,
               concat("the body is indented by ", counted(span(line, is_blank), line[0] == '\t' ? "tab" : "space"),
                      ", so its delimiters do not start their lines"))
          .help("remove the indentation from each line of the body")
          .recovery("read it without the indentation");
      return boundary;
    }
    if (first) {
      check_boundary(written, boundary);
      return boundary;
    }
    const std::string_view apparent = apparent_boundary(body);
    auto entry =
        boundary.empty()
            ? framing_.add(rules::boundary_missing, type.value, "this multipart type has no boundary parameter")
            : framing_.add(
                  rules::boundary_unmatched, written, concat("no line of the body is ", quote("--" + boundary)));
    if (!apparent.empty())
      entry.help(concat("the body seems to use the boundary ", quote(apparent))).recovery("used the body's");
    return std::string(apparent);
  }

  [[nodiscard]] sip::Part read_indented_part(std::string_view text, const sip::Part& parent) const {
    sip::Part part;
    part.depth = parent.depth + 1;
    while (part.headers.size() < framing_.limits.max_headers) {
      std::string_view rest = text;
      const std::optional<sip::Header> header = parse_header_line(trim(take_line(rest)));
      if (!header) break;
      part.headers.push_back(*header);
      text = rest;
    }
    part.content = trim(text);
    return part;
  }

  void read_part(std::string_view text, const sip::Part& parent, std::string_view boundary) {
    if (indented_) return read(read_indented_part(text, parent), boundary);
    std::string_view unpadded = trim_left(text);
    const std::string_view first_line = unpadded.substr(0, unpadded.find_first_of("\r\n"));
    if (unpadded.size() < text.size() && istarts_with(first_line, "Content-") && parse_header_line(first_line)) {
      framing_.add(rules::blank_line_misplaced, first_line, "white space before these headers makes them content")
          .help("put the part's headers on the line after the delimiter")
          .recovery("read them as headers");
      text = unpadded;
    }
    sip::Part part;
    part.headers.reserve(4);
    part.content = read_headers(text, part.headers, framing_);
    part.depth = parent.depth + 1;
    part.alternative = is_media_type(parent.type, "multipart/alternative");
    read(std::move(part), boundary);
  }

  void split(const sip::Part& entity, std::string_view boundary) {
    std::optional<Delimiter> delimiter = next_delimiter(entity.content, boundary, true);
    while (delimiter && !delimiter->closing && !stopped_) {
      framing_.check_line_end(delimiter->line);
      const std::string_view rest = delimiter->after;
      const std::optional<Delimiter> next = next_delimiter(rest, boundary, true);
      if (!next) return read_unclosed(*delimiter, entity, boundary);
      const std::string_view text =
          without_final_line_end(rest.substr(0, static_cast<std::size_t>(next->line.data() - rest.data())));
      framing_.check_line_end(text);
      read_part(text, entity, boundary);
      delimiter = next;
    }
  }

  void read_unclosed(const Delimiter& last, const sip::Part& entity, std::string_view boundary) {
    const std::string_view rest = trim_right(last.after);
    std::string_view last_line = rest.empty() ? last.line : rest.substr(rest.rfind('\n') + 1);
    // The closing delimiter may be there, but cut short or not at the start of its line.
    const std::size_t stub =
        starts_with(last_line, "--") ? 0 : last_line.rfind(concat("--", boundary.substr(0, longest_boundary)));
    if (stub != npos && !rest.empty()) last_line.remove_prefix(stub);
    framing_.add(rules::multipart_unclosed, last_line, "the multipart body is never closed")
        .help(concat("end it with ", quote(concat("--", boundary, "--")), " on a line of its own"))
        .recovery("closed it");
    if (!rest.empty()) read_part(rest.substr(0, rest.size() - (stub != npos ? last_line.size() : 0)), entity, boundary);
  }

  Framing& framing_;
  std::size_t count_ = 0;
  bool stopped_ = false;
  bool indented_ = false;
  bool lookalike_reported_ = false;
};

}  // namespace

constexpr Rule rules::content_type_missing =
    RuleWithId("content-type-missing")
        .severity(Severity::error)
        .impact(Impact::location)
        .citation("RFC 3261 section 20.15")
        .why("A receiver cannot interpret a body that has no type.")
        .bad("a body with no Content-Type")
        .good("Content-Type: multipart/mixed;boundary=b1");

void read_parts(Framing& framing) {
  sip::Message& message = framing.message;
  if (trim_left(message.body).empty()) return;
  sip::Part body;
  body.content = message.body;
  body.headers.reserve(4);
  for (const sip::Header& header : message.headers) {
    if (describes_body(header)) body.headers.push_back(header);
  }
  if (sip::find_header(body.headers, "Content-Type") == nullptr) {
    framing.add(rules::content_type_missing, message.start_line, "the message has a body but no Content-Type");
  }
  message.parts.reserve(2);
  PartReader(framing).read(std::move(body), {});
}

}  // namespace pidflo::detail
