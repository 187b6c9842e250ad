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

std::string_view LogLines::await_line() {
  for (std::size_t searched = 0;;) {
    const std::string_view buffered = text_.peek(searched + 1);
    const std::size_t end = buffered.find('\n', searched);
    if (end != npos) return buffered.substr(0, end + 1);
    if (buffered.size() == searched || buffered.size() > longest_line_) return buffered;
    searched = buffered.size();
  }
}

bool LogLines::has_more() {
  if (!ahead_.empty() || overlong_line_) return !ahead_.empty();
  const bool has_line = !await_line().empty();
  if (ended_early_ == 0) return has_line;
  text_.skip(std::exchange(ended_early_, 0));
  return has_more();
}

std::optional<LogLine> LogLines::unended_line() {
  const std::string_view buffered = text_.peek(0);
  if (buffered.empty() || ended_early_ > 0) return std::nullopt;
  return LogLine{std::string(buffered), {number_ + 1, 1}, false};
}

void LogLines::end_early(const LogLine& line) {
  ended_early_ = line.text.size();
  ++number_;
  on_line_(line);
}

bool LogLines::read_line() {
  std::string_view text = overlong_line_ ? std::string_view{} : await_line();
  if (text.empty()) return false;
  ++number_;
  const bool is_terminated = text.back() == '\n';
  text.remove_suffix(is_terminated ? 1 : 0);
  if (text.size() > longest_line_) {
    overlong_line_ = number_;
    return false;
  }
  LogLine line{std::string(text), {number_, 1}, is_terminated};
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
