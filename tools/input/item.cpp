#include "input/item.hpp"

#include "common/base.hpp"

namespace pidflo::tools {

std::string_view host_of(std::string_view address) {
  return address.substr(0, starts_with(address, "[") ? address.find(']') + 1 : address.find(':'));
}

Locator::Spot Locator::locate(std::size_t offset) {
  const std::string_view bytes = item_.bytes;
  offset = std::min(offset, bytes.size());
  // The very end belongs to the last line.
  if (offset == bytes.size() && ends_with(bytes, "\n")) --offset;
  if (offset < line_start_) line_start_ = line_index_ = 0;
  for (std::size_t end = bytes.find('\n', line_start_); end < offset; end = bytes.find('\n', line_start_)) {
    line_start_ = end + 1;
    ++line_index_;
  }
  TextPlace place{line_index_ + 1, 1};
  if (line_index_ < item_.lines.size()) {
    place = item_.lines[line_index_];
  } else if (!item_.lines.empty()) {
    place.line = item_.lines.back().line + line_index_ + 1 - item_.lines.size();
  }
  std::string_view rest = bytes.substr(line_start_);
  const std::string_view line = take_line(rest);
  const std::size_t within = std::min(offset - line_start_, line.size());
  for (std::string_view before = line.substr(0, within); !before.empty(); ++place.column)
    before.remove_prefix(first_code_point(before).length);
  return {place, line, within};
}

}  // namespace pidflo::tools
