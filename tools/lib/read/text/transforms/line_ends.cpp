#include "text/transforms/line_ends.hpp"

#include "header_syntax.hpp"
#include "text/syntax/message_syntax.hpp"
#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

constexpr std::string_view sip_version = " SIP/2.0";
constexpr std::string_view status_start = "SIP/2.0 ";

/// Finds the lines of a message whose line ends have become spaces, or nothing.
class Unflattener {
 public:
  Unflattener(const Traced& from, std::string_view gap, bool xml_has_lines)
      : from_(from), rest_(from.text), gap_(gap), xml_has_lines_(xml_has_lines) {}

  Traced run() {
    while (!rest_.empty()) {
      if (rest_[0] == '\n') section_ = Section::outside;
      if (section_ == Section::outside && (starts_with(rest_, sip_version) || is_status_line(rest_))) {
        copy(sip_version.size());
        section_ = Section::headers;
      } else if (section_ == Section::outside || !starts_with(rest_, gap_) || !end_line_here()) {
        copy(1);
      }
    }
    out_.has_unsure_length = true;
    return std::move(out_);
  }

 private:
  enum class Section { outside, headers, sdp, xml };

  void copy(std::size_t count) {
    out_.copy(from_, rest_.substr(0, count));
    rest_.remove_prefix(std::min(count, rest_.size()));
  }

  bool end_line_here() {
    constexpr std::size_t longest_gap = 200;
    const std::string_view next = rest_.substr(gap_.empty() ? 0 : span(rest_.substr(0, longest_gap), is_blank));
    const std::size_t line_start = out_.text.size() - std::min(out_.text.size(), longest_gap);
    const std::string_view before = std::string_view(out_.text).substr(line_start);
    if (boundary_.empty() && contains(before, "boundary=")) boundary_start_ = out_.text.rfind("boundary=");
    if (starts_with(next, "--") && starts_delimiter(next)) return start(Section::headers, next, 2);
    if (section_ == Section::headers) {
      if (starts_with(next, "v=0")) return start(Section::sdp, next, 2);
      if (starts_with(next, "<?xml") || starts_with(next, "<presence")) return start(Section::xml, next, 1);
      const bool is_header =
          gap_.empty() ? starts_with_known_header(next) : header_name_length(next) > 0 && !ends_with(before, ":");
      return is_header && start(Section::headers, next, header_name_length(next));
    }
    if (section_ == Section::sdp)
      return next.size() > 1 && next[1] == '=' && contains("osctmab", next.substr(0, 1)) &&
             start(Section::sdp, next, 2);
    // XML keeps its indentation, which Content-Length counts.
    const bool is_between_tags = ends_with(before, ">") && starts_with(next, "<");
    const bool is_indented = !gap_.empty() && rest_.size() - next.size() > gap_.size();
    if (!xml_has_lines_ || !(is_between_tags || is_indented)) return false;
    const std::size_t indent = rest_.size() - next.size() - gap_.size();
    return start(Section::xml, rest_.substr(gap_.size()), indent + 1);
  }

  bool starts_delimiter(std::string_view next) {
    constexpr std::size_t enough_of_a_boundary = 2;
    if (boundary_.empty() && boundary_start_ != npos) {
      std::string_view value =
          std::string_view(out_.text).substr(boundary_start_ + std::string_view("boundary=").size());
      if (starts_with(value, "\"")) value.remove_prefix(1);
      if (!value.empty() && starts_with(next.substr(2), value.substr(0, enough_of_a_boundary)))
        boundary_ = value.substr(0, enough_of_a_boundary);
    }
    return !boundary_.empty() && starts_with(next.substr(2), boundary_) && !ends_with(out_.text, "-");
  }

  /// `kept` bytes of the new line are taken at once, so that it is not started twice.
  bool start(Section section, std::string_view line, std::size_t kept) {
    out_.put(from_, rest_, "\n");
    rest_ = line;
    section_ = section;
    copy(kept);
    return true;
  }

  const Traced& from_;
  std::string_view rest_;
  std::string_view gap_;
  bool xml_has_lines_;
  Traced out_;
  Section section_ = Section::outside;
  std::size_t boundary_start_ = npos;
  std::string boundary_;
};

/// For a line end that is spelt out, as in <CR><LF>.
Traced with_line_ends_for(const Traced& from, std::string_view spelling) {
  Traced out;
  std::string_view rest = from.text;
  for (std::size_t at = rest.find(spelling); at != npos; at = rest.find(spelling)) {
    out.copy(from, rest.substr(0, at));
    out.put(from, rest.substr(at), "\n");
    rest.remove_prefix(at + spelling.size());
  }
  out.copy(from, rest);
  return out;
}

/// ngrep and tcpdump print each control character as a dot.
Traced with_line_ends_for_dots(const Traced& from) {
  Traced out;
  std::string_view rest = from.text;
  for (std::size_t at = rest.find('.'); at != npos; at = rest.find('.')) {
    out.copy(from, rest.substr(0, at));
    rest.remove_prefix(at);
    const std::size_t dots = span(rest, [](char c) { return c == '.'; });
    const std::string_view next = rest.substr(std::min(rest.size(), rest.find_first_not_of(". ")));
    const bool is_layout =
        (ends_with(out.text, ">") && (starts_with(next, "<") || starts_with(next, "--"))) ||
        (ends_with(out.text, "\"") && (starts_with(next, "xmlns") || starts_with(rest.substr(dots), " ")));
    // Between tags an odd one is a bare LF or a tab; elsewhere it is a dot.
    std::string meant(dots % 2, is_layout ? '\t' : '.');
    while (meant.size() < dots) meant += "\r\n";
    out.put(from, rest, meant);
    rest.remove_prefix(dots);
  }
  out.copy(from, rest);
  return out;
}

/// Senders differ in whether a part's content ends in a line end of its own.
enum class SpareLine { after_sdp, after_each_part, nowhere };

Traced respaced(const Traced& from, SpareLine spare) {
  Traced out;
  enum class Section { outside, headers, sdp, other } section = Section::outside;
  for (const std::string_view line : lines_of(from.text)) {
    if (trim(line).empty()) continue;
    const bool is_delimiter = starts_with(line, "--") && section != Section::outside;
    const bool ends_headers =
        section == Section::headers && !is_blank(line[0]) &&
        (is_delimiter || line[0] == '<' || !detail::parse_header_line(line) || starts_with(line, "v=0"));
    const bool ends_part =
        is_delimiter && !ends_headers &&
        (spare == SpareLine::after_each_part || (spare == SpareLine::after_sdp && section == Section::sdp));
    if (ends_headers || ends_part) out.put(from, line, ends_with(out.text, "\r\n") ? "\r\n" : "\n");
    if (ends_headers) section = starts_with(line, "v=") ? Section::sdp : Section::other;
    if ((is_delimiter && !ends_with(trim_right(line), "--")) || find_start_line(line) != npos)
      section = Section::headers;
    out.copy(from, line);
    out.end_line(from, line);
  }
  out.has_unsure_length = true;
  return out;
}

/// What stands before the first header, if that is in the same line and near.
std::optional<std::string_view> before_first_header(std::string_view text, std::size_t longest) {
  for (std::size_t length = 0; length < std::min(longest, text.size()) && text[length] != '\n'; ++length) {
    if (starts_with_known_header(text.substr(length)) || starts_with(text.substr(length), "v: "))
      return text.substr(0, length);
  }
  return std::nullopt;
}

/// What has become of the end of the first request line, or else of the first status line.
std::optional<std::string_view> line_end_spelling(std::string_view text) {
  constexpr std::size_t longest_spelling = 16;
  constexpr std::size_t longest_status = 80;
  for (std::size_t at = text.find(sip_version); at != npos; at = text.find(sip_version, at + 1)) {
    const std::string_view after = text.substr(at + sip_version.size());
    const auto gap = before_first_header(after, longest_spelling);
    if (gap && !starts_with(*gap, "/") && !is_status_line(text.substr(at + 1))) return gap;
  }
  for (std::size_t at = text.find(status_start); at != npos; at = text.find(status_start, at + 1)) {
    const auto status = before_first_header(text.substr(at + status_start.size()), longest_status);
    if (!status || !is_status_line(text.substr(at))) continue;
    const std::size_t words = span(*status, [](char c) { return is_alnum(c) || c == ' '; });
    return status->substr(trim_right(status->substr(0, words)).size());
  }
  return std::nullopt;
}

}  // namespace

std::vector<Step> unflattenings_of(std::string_view text) {
  const std::optional<std::string_view> spelling = line_end_spelling(text);
  if (!spelling) return {};
  const std::string gap(*spelling);
  if (gap == "..") return {with_line_ends_for_dots};
  if (!trim(gap).empty()) return {[gap](const Traced& from) { return with_line_ends_for(from, gap); }};
  return {[gap](const Traced& from) { return Unflattener(from, gap, true).run(); },
          [gap](const Traced& from) { return Unflattener(from, gap, false).run(); }};
}

std::vector<Step> respacings_of(std::string_view text, std::size_t start) {
  std::string_view message_onwards = text.substr(start);
  // Only the one after the headers is looked at, since a sender may well leave out another.
  std::size_t blank_lines = 0;
  take_line(message_onwards);
  const bool is_double_spaced = starts_with(message_onwards, "\n") || starts_with(message_onwards, "\r\n");
  while (!message_onwards.empty()) {
    const std::string_view line = take_line(message_onwards);
    if (trim(line).empty()) {
      ++blank_lines;
    } else if (blank_lines > 0 || starts_with(line, "--") || starts_with(line, "v=0") || line[0] == '<') {
      break;
    }
  }
  if (blank_lines == 1 && !is_double_spaced) return {};
  std::vector<Step> steps;
  for (const SpareLine spare : {SpareLine::after_sdp, SpareLine::after_each_part, SpareLine::nowhere})
    steps.emplace_back([spare](const Traced& from) { return respaced(from, spare); });
  return steps;
}

}  // namespace pidflo::tools
