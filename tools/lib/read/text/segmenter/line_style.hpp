// What a logger has done to each line of one message, and how to undo it.
#pragma once

#include "text/segmenter/log_lines.hpp"
#include "text/syntax/line_prefix.hpp"

namespace pidflo::tools {

class LineStyle {
 public:
  /// Whether a line may have a start line in some style. This needs no further line, which on a pipe may not have come.
  static bool may_have_start_line(std::string_view line);
  /// From the next lines, of which the first may be a start line. The prefix is left to the caller.
  explicit LineStyle(LogLines& lines);

  /// Turns the log's mark for a CR back into one.
  void restore_cr(std::string& line) const;
  /// Returns false for a line that is the log's own, and not part of the message.
  bool undo(LogLine& line);
  /// As ngrep does.
  [[nodiscard]] bool shows_cr_as_dot() const { return cr_spelling_ == "."; }
  /// Whether the lines are as a SIP file has them.
  [[nodiscard]] bool is_bare() const {
    return prefix.is_empty() && (cr_spelling_.empty() || cr_spelling_[0] == '\r') && !double_spaced_;
  }
  /// How far ahead the message's second line is.
  [[nodiscard]] std::size_t line_step() const { return double_spaced_ ? 2 : 1; }

  LinePrefix prefix;

 private:
  std::string_view cr_spelling_;
  bool double_spaced_ = false;
  bool after_spacer_ = false;
};

}  // namespace pidflo::tools
