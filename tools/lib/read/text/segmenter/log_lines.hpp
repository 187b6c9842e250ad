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
  bool read_line();
  void remove_colour(std::string& line);

  ByteStream& text_;
  std::size_t longest_line_;
  std::function<void(const LogLine&)> on_line_;
  std::deque<LogLine> ahead_;
  std::size_t number_ = 0;
  std::optional<std::size_t> overlong_line_;
  bool coloured_ = false;
};

/// The text that a logger puts before each line of a message, such as a time stamp or an indent.
class LinePrefix {
 public:
  LinePrefix() = default;
  explicit LinePrefix(std::string_view model) : model_(model) {}

  /// Learns it from what precedes the start line, and from the next line. Nothing if that line is no header.
  static std::optional<LinePrefix> learn(std::string_view before_start_line, std::string_view next_line);
  /// How many bytes of `line` it takes; npos if the line is some other writer's.
  [[nodiscard]] std::size_t match(std::string_view line) const;
  [[nodiscard]] bool is_empty() const { return model_.empty(); }

 private:
  std::string model_;
};

/// Whether it starts with a date and a time, as no line of a SIP message does.
bool is_log_entry(std::string_view line);

/// The addresses in a line that announces a message, as in "Received ... from UDP:192.0.2.1:5060" or "A -> B".
std::optional<Hop> parse_banner(std::string_view line);

}  // namespace pidflo::tools
