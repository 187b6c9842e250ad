#include "text/segmenter/held_lines.hpp"

#include <algorithm>

#include "text/syntax/text_search.hpp"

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
  if (offset >= offset_of(place.line + 1)) return true;
  return offset > offset_of(place.line) && place_of(offset).column > place.column;
}

TextPlace HeldLines::place_of(std::size_t offset) const {
  const auto start = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - 1;
  const std::size_t line = first_line_ + static_cast<std::size_t>(start - line_starts_.begin());
  if (line != counted_place_.line) {
    counted_offset_ = *start;
    counted_place_ = {line, 1};
  }
  if (offset >= counted_offset_) {
    counted_place_.column += count_characters(between(counted_offset_, offset));
  } else {
    counted_place_.column -= count_characters(between(offset, counted_offset_));
  }
  counted_offset_ = offset;
  return counted_place_;
}

std::string_view HeldLines::lines_before(std::size_t line) const {
  constexpr std::size_t most_lines = 4;
  constexpr std::size_t most_bytes = 1024;
  const std::string_view lines = text_of(line - std::min(line, most_lines), line - 1);
  return text_before(lines, lines.size(), most_bytes);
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
  counted_place_ = {0, 0};
}

}  // namespace pidflo::tools
