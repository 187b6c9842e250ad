#include "text/segmenter/held_lines.hpp"

#include <algorithm>

#include "vocabulary.hpp"

namespace pidflo::tools {

void HeldLines::add(std::string_view line) {
  line_starts_.push_back(static_cast<std::uint32_t>(text_.size()));
  text_.append(line) += '\n';
}

std::size_t HeldLines::offset_of(std::size_t line) const {
  const std::size_t index = line - std::min(line, first_line_);
  return index < line_starts_.size() ? line_starts_[index] : text_.size();
}

bool HeldLines::is_before(TextPlace place, std::size_t offset) const {
  const std::size_t line_start = offset_of(place.line);
  if (line_start + place.column > offset) return false;  // a character has at least one byte
  return offset >= offset_of(place.line + 1) || count_characters(between(line_start, offset)) >= place.column;
}

TextPlace HeldLines::place_of(std::size_t offset) const {
  const auto start = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - 1;
  return {first_line_ + static_cast<std::size_t>(start - line_starts_.begin()), 1 + offset - *start};
}

std::string_view HeldLines::text_of(std::size_t first_line, std::size_t last_line) const {
  return between(offset_of(first_line), offset_of(last_line + 1));
}

void HeldLines::drop_through(std::size_t line) {
  if (line < first_line_) return;
  const auto size = static_cast<std::uint32_t>(offset_of(line + 1));
  text_.erase(0, size);
  line_starts_.erase(
      line_starts_.begin(),
      line_starts_.begin() + static_cast<std::ptrdiff_t>(std::min(line_starts_.size(), line + 1 - first_line_)));
  for (std::uint32_t& start : line_starts_) start -= size;
  first_line_ = line + 1;
}

}  // namespace pidflo::tools
