#include "text/segmenter/line_style.hpp"

#include "text/syntax/clock.hpp"
#include "text/syntax/start_line.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

/// How a log shows the CR at the end of a line. A lone CR needs no undoing.
constexpr std::array<std::string_view, 4> cr_spellings{"\r\r", "^M", "#015", "."};

std::string_view cr_spelling_of(std::string_view line) {
  const auto* found = find_where(
      cr_spellings, [&](std::string_view mark) { return ends_with(mark[0] == '\r' ? line : trim_right(line), mark); });
  return found != nullptr ? *found : std::string_view{};
}

bool is_empty_line(const LogLine* line) {
  return line != nullptr && trim(line->text).empty();
}

}  // namespace

bool LineStyle::may_have_start_line(std::string_view line) {
  const std::string_view spelling = cr_spelling_of(line);
  const auto has_one = [](std::string_view text) {
    const std::size_t start = find_start_line(text);
    // A status line may end in anything, even in the rest of its message.
    return start != npos && !contains(text.substr(start), "SIP/2.0/");
  };
  return has_one(line) || (!spelling.empty() && has_one(line.substr(0, line.rfind(spelling))));
}

LineStyle::LineStyle(LogLines& lines)
    : cr_spelling_(cr_spelling_of(lines.peek()->text)),
      double_spaced_(is_empty_line(lines.peek(1)) && !is_empty_line(lines.peek(2)) && is_empty_line(lines.peek(3))) {
  const LogLine* second = lines.peek(line_step());
  if (second == nullptr || cr_spelling_of(second->text) != cr_spelling_) cr_spelling_ = {};
}

void LineStyle::restore_cr(std::string& line) const {
  if (cr_spelling_.empty()) return;
  const std::string_view trimmed = cr_spelling_[0] == '\r' ? std::string_view(line) : trim_right(line);
  if (ends_with(trimmed, cr_spelling_)) {
    line.replace(trimmed.size() - cr_spelling_.size(), npos, "\r");
  } else if (ends_with(line, "\r")) {
    line.pop_back();  // the file's own line end, not the wire's
  }
}

bool LineStyle::undo(LogLine& line) {
  const std::size_t taken = prefix.match(line.text);
  if (taken == npos) return false;
  line.drop_front(taken);
  after_spacer_ = double_spaced_ && !after_spacer_ && is_empty_line(&line);
  if (after_spacer_ || is_log_entry(line.text)) return false;
  restore_cr(line.text);
  return true;
}

}  // namespace pidflo::tools
