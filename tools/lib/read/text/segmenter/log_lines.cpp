#include "text/segmenter/log_lines.hpp"

#include "failure.hpp"
#include "text/segmenter/escaped_lines.hpp"

namespace pidflo::tools {

void LogLine::drop_front(std::size_t count) {
  place.column += count_characters(std::string_view(text).substr(0, count));
  text.erase(0, count);
}

LogLine* LogLines::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    if (!read_line()) return nullptr;
  }
  return &ahead_[ahead];
}

LogLine LogLines::take() {
  peek();
  LogLine line = std::move(ahead_.front());
  ahead_.pop_front();
  return line;
}

void LogLines::split_next(std::size_t size) {
  LogLine head = take();
  LogLine rest = head;
  rest.drop_front(size);
  head.text.resize(size);
  head.terminated = false;
  ahead_.push_front(std::move(rest));
  ahead_.push_front(std::move(head));
}

// An escape in the middle of a message in a plain file is the sender's, and stays to be reported.
void LogLines::remove_colour(std::string& line) {
  const std::size_t first = line.find("\x1B[");
  if (first == npos) return;
  coloured_ = coloured_ || first == 0 || contains(line, "SIP/2.0") || ends_with(trim_right(line), "\x1B[0m");
  if (!coloured_) return;
  std::string plain;
  std::string_view rest = line;
  for (std::size_t at = first; at != npos; at = rest.find("\x1B[")) {
    plain += rest.substr(0, at);
    rest.remove_prefix(at + 2);
    rest.remove_prefix(
        std::min(rest.size(), span(rest, [](char c) { return is_digit(c) || c == ';' || c == '?'; }) + 1));
  }
  line = plain.append(rest);
}

bool LogLines::read_line() {
  if (overlong_line_) return false;
  std::string_view buffered = text_.peek(1);
  std::size_t end = buffered.find('\n');
  while (end == npos && buffered.size() <= longest_line_) {
    const std::size_t searched = buffered.size();
    buffered = text_.peek(searched + 1);
    if (buffered.size() == searched) break;
    end = buffered.find('\n', searched);
  }
  if (buffered.empty()) return false;
  ++number_;
  if (std::min(end, buffered.size()) > longest_line_) {
    overlong_line_ = number_;
    return false;
  }
  LogLine line{std::string(buffered.substr(0, end)), {number_, 1}, end != npos};
  text_.skip(line.text.size() + 1);
  if (starts_with(line.text, utf8_bom) && contains(line.text, "SIP/"))
    line.text.erase(0, utf8_bom.size());  // files joined by cat
  remove_colour(line.text);
  // A router's pager rubs out its prompt with backspaces before it goes on.
  if (starts_with(line.text, " --More-- ")) line.text.erase(0, line.text.rfind('\b') + 1);
  on_line_(line);
  std::vector<LogLine> inner = unescaped_lines(line);
  for (LogLine& each : inner) each.was_escaped = true;
  std::move(inner.begin(), inner.end(), std::back_inserter(ahead_));
  if (inner.empty()) ahead_.push_back(std::move(line));
  return true;
}

}  // namespace pidflo::tools
