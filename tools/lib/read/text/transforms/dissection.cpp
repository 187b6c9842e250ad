#include "text/transforms/dissection.hpp"

#include "header_syntax.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

namespace {

std::string_view after(std::string_view line, std::string_view label) {
  return starts_with(line, label) ? line.substr(label.size()) : std::string_view{};
}

class TreeReader {
 public:
  explicit TreeReader(const Traced& tree) : tree_(tree), lines_(lines_of(tree.text)) {}

  Dissection run() {
    const std::size_t depth = span(lines_[next_], is_blank);
    const std::string_view start = trim(lines_[next_++]);
    add_line(head_, start.substr(start.find(": ") + 2));
    while (const auto line = take_below(depth - 1)) {
      if (*line == "Message Header") read_headers(depth);
      if (*line == "Message Body") read_body(depth);
    }
    const bool is_whole = !is_truncated_ && has_headers_ && (stated_length_ == 0 || !body_.text.empty());
    head_.put(tree_, start, concat("Content-Length: ", body_.text.size(), "\r\n\r\n"));
    head_.copy(body_, body_.text);
    const std::size_t size =
        next_ < lines_.size() ? static_cast<std::size_t>(lines_[next_].data() - tree_.text.data()) : tree_.text.size();
    return {head_, is_whole, size};
  }

 private:
  /// The next line without its indent, if that is deeper than `depth`.
  std::optional<std::string_view> take_below(std::size_t depth) {
    if (next_ == lines_.size() || span(lines_[next_], is_blank) <= depth || trim(lines_[next_]).empty())
      return std::nullopt;
    depth_ = span(lines_[next_], is_blank);
    return trim(lines_[next_++]);
  }

  void add_line(Traced& to, std::string_view line) {
    is_truncated_ = is_truncated_ || contains(line, "[truncated]") || contains(line, "[\xE2\x80\xA6]");
    to.copy(tree_, line);
    to.put(tree_, line, "\r\n");
  }

  void read_headers(std::size_t depth) {
    std::optional<std::size_t> header_depth;
    while (auto line = take_below(depth)) {
      // Only the text of a long one is cut, and its name is still there.
      const bool is_cut = starts_with(*line, "[truncated]");
      if (!header_depth) header_depth = depth_;
      if (is_cut && contains(*line, "Geolocation")) is_truncated_ = true;
      const auto header = depth_ == header_depth && !is_cut ? detail::parse_header_line(*line) : std::nullopt;
      if (!header) continue;
      has_headers_ = true;
      if (header->is("Content-Length")) stated_length_ = parse_unsigned(header->value).value_or(0);
      if (!header->is("Content-Length")) add_line(head_, *line);
    }
  }

  void read_body(std::size_t depth) {
    while (const auto line = take_below(depth)) {
      const std::size_t here = depth_;
      if (*line == "Session Description Protocol") {
        read_sdp(here);
      } else if (*line == "eXtensible Markup Language") {
        read_xml(here);
      } else if (starts_with(*line, "Content-")) {
        add_escaped(*line);
      } else {
        for (const std::string_view label : {"First boundary: ", "Boundary: ", "Last boundary: "})
          add_escaped(after(*line, label));
      }
    }
  }

  /// Wireshark spells out the line ends and tabs inside a text.
  void add_escaped(std::string_view text) {
    constexpr std::string_view written = "rnt";
    constexpr std::string_view meant = "\r\n\t";
    for (std::size_t at = text.find('\\'); at != npos && at + 1 < text.size(); at = text.find('\\')) {
      const std::size_t escape = written.find(text[at + 1]);
      body_.copy(tree_, text.substr(0, escape == npos ? at + 1 : at));
      if (escape != npos) body_.put(tree_, text.substr(at), meant.substr(escape, 1));
      text.remove_prefix(escape == npos ? at + 1 : at + 2);
    }
    if (!text.empty()) body_.copy(tree_, text);
  }

  /// "Session Name (s): -".
  void read_sdp(std::size_t depth) {
    while (const auto line = take_below(depth)) {
      const std::size_t end = line->find("): ");
      if (end != npos && end >= 2 && (*line)[end - 2] == '(')
        body_.put(tree_, *line, concat((*line)[end - 1], '=', line->substr(end + 3), "\r\n"));
    }
  }

  /// Each tag, attribute and text has a line.
  void read_xml(std::size_t depth) {
    bool in_tag = false;
    while (const auto line = take_below(depth)) {
      if (contains(*line, "[truncated]") || starts_with(*line, "[ ERROR")) is_truncated_ = true;
      if (in_tag || (starts_with(*line, "<") && ends_with(body_.text, ">") && !starts_with(*line, "</")))
        body_.put(tree_, *line, in_tag ? " " : "\r\n");
      add_escaped(*line);
      in_tag = (in_tag || starts_with(*line, "<")) && !ends_with(*line, ">");
    }
  }

  const Traced& tree_;
  std::vector<std::string_view> lines_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;  ///< Of the line last taken.
  Traced head_;
  Traced body_;
  std::uint64_t stated_length_ = 0;
  bool has_headers_ = false;
  bool is_truncated_ = false;
};

}  // namespace

bool starts_dissected_frame(std::string_view line) {
  return span(after(line, "Frame "), is_digit) > 0;
}

bool is_dissected_start_line(std::string_view line) {
  const std::string_view content = line.substr(span(line, is_blank));
  return content.size() < line.size() &&
         (starts_with(content, "Request-Line: ") || starts_with(content, "Status-Line: "));
}

std::size_t find_dissection(std::string_view text, std::size_t from) {
  for (std::size_t at = text.find("-Line: ", from); at != npos; at = text.find("-Line: ", text.find('\n', at))) {
    const std::size_t start = text.rfind('\n', at) + 1;
    if (start >= from && is_dissected_start_line(text.substr(start))) return start;
  }
  return text.size();
}

Dissection read_dissection(std::string_view text) {
  const Traced tree = Traced::of(text.substr(0, find_dissection(text, 1)));
  return TreeReader(tree).run();
}

}  // namespace pidflo::tools
