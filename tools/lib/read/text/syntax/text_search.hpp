// Looking around in text, for the code that hunts for signs of a call.
#pragma once

#include <algorithm>
#include <string_view>

namespace pidflo::tools {

/// At most `longest` bytes that end at the offset `at`.
inline std::string_view text_before(std::string_view text, std::size_t at, std::size_t longest) {
  const std::size_t size = std::min(at, longest);
  return text.substr(at - size, size);
}

inline std::size_t count_occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

}  // namespace pidflo::tools
