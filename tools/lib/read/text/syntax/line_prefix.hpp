// The text that a logger puts before each line of a message, such as a time stamp or an indent.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pidflo::tools {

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

}  // namespace pidflo::tools
