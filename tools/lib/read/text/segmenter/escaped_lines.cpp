#include "text/segmenter/escaped_lines.hpp"

#include "failure.hpp"
#include "text/syntax/start_line.hpp"
#include "text/transforms/escapes.hpp"

namespace pidflo::tools {
namespace {

/// The quote that opened the string which a message is in, and so ends it; 0 if it is in none.
char enclosing_quote(std::string_view first_line) {
  const std::size_t start = find_start_line(first_line);
  const std::string_view before = first_line.substr(0, start == npos ? first_line.size() : start);
  if (ends_with(before, "'")) return '\'';
  return std::count(before.begin(), before.end(), '"') % 2 == 1 ? '"' : '\0';
}

}  // namespace

std::vector<LogLine> unescaped_lines(const LogLine& line) {
  const std::string_view text = line.text;
  const bool docker = starts_with(text, docker_record);
  if (!docker && !contains(text, "SIP/2.0")) return {};
  const bool syslog = !docker && contains(text, "#012");
  if (!docker && !syslog && !contains(text, "\\r\\n")) return {};
  const std::size_t quoted_from = docker ? 0 : text.find("\\r\\n");
  const char quote = docker ? '"' : enclosing_quote(syslog ? "" : text.substr(0, quoted_from));
  std::size_t at = docker ? docker_record.size() : 0;
  std::size_t column = at + 1;
  std::vector<LogLine> lines{{{}, {line.place.line, column}}};
  while (at < text.size() && (quote == '\0' || text[at] != quote || at < quoted_from)) {
    std::string& out = lines.back().text;
    const std::size_t escape = (syslog ? read_syslog_escape : read_string_escape)(text.substr(at), out);
    if (escape == 0) out += text[at];
    const std::size_t length = std::max<std::size_t>(escape, 1);
    if (!is_continuation(text[at])) column += length;
    at += length;
    if (out.back() != '\n') continue;
    out.pop_back();
    lines.push_back({{}, {line.place.line, column}});
  }
  if (docker && lines.size() > 1 && lines.back().text.empty()) lines.pop_back();
  return lines;
}

}  // namespace pidflo::tools
