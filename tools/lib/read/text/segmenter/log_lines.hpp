// The lines of a log, with what terminals and loggers do to every line undone.
#pragma once

#include <deque>

#include "byte_stream.hpp"
#include "item.hpp"

namespace pidflo::tools {

struct LogLine {
  std::string text;  ///< Without its LF; a CR is still there.
  TextPlace place;
  bool terminated = true;
  bool was_escaped = false;

  /// Removes `count` bytes from the front, and moves the column along.
  void drop_front(std::size_t count);
};

class LogLines {
 public:
  /// `on_line` sees each line as it is read, before any escapes are undone.
  LogLines(ByteStream& text, std::size_t longest_line, std::function<void(const LogLine&)> on_line)
      : text_(text), longest_line_(longest_line), on_line_(std::move(on_line)) {}

  /// The line `ahead` lines on; null past the end.
  LogLine* peek(std::size_t ahead = 0);
  /// Waits for a whole line, or the end.
  bool has_more();
  /// During that wait: what has come of the line.
  std::optional<LogLine> unended_line();
  /// Takes that as a line of its own. Whatever follows it counts as the next.
  void end_early(const LogLine& line);
  /// There must be one.
  LogLine take();
  /// Makes a line of its own of what follows the first `size` bytes of the next one.
  void split_next(std::size_t size);
  /// What has arrived after the lines so far; empty if some of those are still to be taken.
  std::string_view unread() { return ahead_.empty() && !overlong_line_ ? text_.peek(1) : std::string_view{}; }
  [[nodiscard]] std::size_t next_number() const { return ahead_.empty() ? number_ + 1 : ahead_.front().place.line; }
  /// Passes over whole lines of unread().
  void skip(std::size_t bytes, std::size_t lines) {
    text_.skip(bytes);
    number_ += lines;
  }
  /// The number of the line that was too long to hold, at which reading stopped.
  [[nodiscard]] std::optional<std::size_t> overlong_line() const { return overlong_line_; }

 private:
  /// With its LF, unless the text ends first or the line is too long.
  std::string_view await_line();
  bool read_line();
  void remove_colour(std::string& line);

  ByteStream& text_;
  std::size_t longest_line_;
  std::function<void(const LogLine&)> on_line_;
  std::deque<LogLine> ahead_;
  std::size_t number_ = 0;
  std::size_t ended_early_ = 0;  ///< The size of such a line, which is still in the buffer.
  std::optional<std::size_t> overlong_line_;
  bool coloured_ = false;
};

}  // namespace pidflo::tools
