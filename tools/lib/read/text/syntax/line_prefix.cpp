#include "text/syntax/line_prefix.hpp"

#include "text/syntax/message_syntax.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

bool starts_with_month(std::string_view text) {
  return is_one_of(text.substr(0, 4),
                   {"Jan ", "Feb ", "Mar ", "Apr ", "May ", "Jun ", "Jul ", "Aug ", "Sep ", "Oct ", "Nov ", "Dec "});
}

/// grep puts a colon after the file name or number of a line that matches, and a hyphen after those around it.
bool is_same_character(char a, char b) {
  return a == b || (a == ':' && b == '-') || (a == '-' && b == ':');
}

/// Takes the next field of the model and what stands for it in the line. Clocks and line counters tick, and columns
/// are padded, so a number or a run of blanks may have any length.
bool take_like(std::string_view& model, std::string_view& line) {
  constexpr std::size_t month_size = 3;
  const auto is_in_run = is_digit(model[0]) ? is_digit : is_blank;
  std::size_t expected = span(model, is_in_run);
  std::size_t found = span(line, is_in_run);
  if (starts_with_month(model) && starts_with_month(line)) {
    expected = found = month_size;
  } else if (expected == 0) {
    expected = 1;
    found = !line.empty() && is_same_character(line[0], model[0]) ? 1 : 0;
  }
  model.remove_prefix(expected);
  line.remove_prefix(found);
  return found > 0;
}

}  // namespace

std::optional<LinePrefix> LinePrefix::learn(std::string_view before_start_line, std::string_view next_line) {
  constexpr std::size_t longest = 256;
  // The first line may have more before it than the others: try the longest prefix first.
  for (std::size_t length = std::min(before_start_line.size(), longest) + 1; length-- > 0;) {
    if (length > 0 && length < before_start_line.size() && !is_blank(before_start_line[length - 1])) continue;
    const LinePrefix prefix(before_start_line.substr(0, length));
    const std::size_t taken = prefix.match(next_line);
    if (taken != npos && (taken > 0 || length == 0) && is_header_line(next_line.substr(taken))) return prefix;
  }
  // An indent on all lines but the first, as when a paste starts at the first word.
  const LinePrefix indent(next_line.substr(0, span(next_line, is_blank)));
  return is_header_line(next_line.substr(indent.model_.size())) ? std::optional(indent) : std::nullopt;
}

std::size_t LinePrefix::match(std::string_view line) const {
  std::string_view model = trim_right(model_);
  const std::size_t padding = model_.size() - model.size();
  std::string_view rest = line;
  // A counter that is aligned to the right may have used up its indent.
  if (!model.empty() && is_blank(model[0])) take_like(model, rest);
  while (!model.empty()) {
    if (!take_like(model, rest)) return trim(line).empty() ? 0 : npos;
  }
  return line.size() - rest.size() + std::min(padding, span(rest, is_blank));
}

}  // namespace pidflo::tools
