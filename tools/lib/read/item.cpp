#include "item.hpp"

#include "failure.hpp"

namespace pidflo::tools {

std::string_view host_of(std::string_view address) {
  return address.substr(0, starts_with(address, "[") ? address.find(']') + 1 : address.find(':'));
}

std::string InputPlace::seen_from(std::string_view other_source) const {
  std::string place = frame ? concat("frame ", *frame) : concat("line ", line);
  return source == other_source ? place : concat(place, " of ", source);
}

InputPlace place_of(std::string_view source, const Item& item) {
  return {source, item.frame, item.lines.empty() ? 1 : item.lines.front().line};
}

Locator::Spot Locator::locate(std::size_t offset) {
  const std::string_view bytes = item_.bytes;
  offset = std::min(offset, bytes.size());
  // The very end belongs to the last line.
  if (offset == bytes.size() && ends_with(bytes, "\n")) --offset;
  if (offset < line_start_ || line_end_ == npos) enter_line(0, 0);
  while (line_end_ < offset) enter_line(line_end_ + 1, line_index_ + 1);
  TextPlace place{line_index_ + 1, 1};
  if (line_index_ < item_.lines.size()) {
    place = item_.lines[line_index_];
  } else if (!item_.lines.empty()) {
    place.line = item_.lines.back().line + line_index_ + 1 - item_.lines.size();
  }
  std::string_view line = bytes.substr(line_start_, line_end_ - line_start_);
  if (ends_with(line, "\r")) line.remove_suffix(1);
  const std::size_t within = std::min(offset - line_start_, line.size());
  // A whole document may be one line, so the count goes on from the last finding.
  if (within < counted_bytes_) counted_bytes_ = counted_characters_ = 0;
  for (; counted_bytes_ < within; ++counted_characters_)
    counted_bytes_ += first_code_point(line.substr(counted_bytes_, within - counted_bytes_)).length;
  place.column += counted_characters_;
  if (item_.is_on_one_line && !item_.lines.empty()) place = item_.lines.front();
  return {place, line, within};
}

void Locator::enter_line(std::size_t start, std::size_t index) {
  line_start_ = start;
  line_end_ = std::min(item_.bytes.find('\n', start), item_.bytes.size());
  line_index_ = index;
  counted_bytes_ = counted_characters_ = 0;
}

}  // namespace pidflo::tools
