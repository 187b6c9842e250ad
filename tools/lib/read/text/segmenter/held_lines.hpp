// Consecutive lines of a log as one text, in which an offset can be turned into a line and a column.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "item.hpp"

namespace pidflo::tools {

class HeldLines {
 public:
  void add(std::string_view line);
  /// The next line to be added is then at least the one after it.
  void drop_through(std::size_t line);

  [[nodiscard]] std::size_t first_line() const { return first_line_; }
  [[nodiscard]] std::size_t next_line() const { return first_line_ + line_starts_.size(); }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view between(std::size_t begin, std::size_t end) const {
    return text().substr(begin, end - begin);
  }
  /// What is there from one line through another.
  [[nodiscard]] std::string_view text_of(std::size_t first_line, std::size_t last_line) const;
  [[nodiscard]] std::size_t offset_of(std::size_t line) const;
  /// The last few lines before this one, which may announce a message.
  [[nodiscard]] std::string_view lines_before(std::size_t line) const;
  [[nodiscard]] bool is_before(TextPlace place, std::size_t offset) const;
  /// Cheapest near the offset that was asked for last.
  [[nodiscard]] TextPlace place_of(std::size_t offset) const;

 private:
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  std::size_t first_line_ = 1;
  // A line may have megabytes, so its characters are not counted from its start each time.
  mutable std::size_t counted_offset_ = 0;
  mutable TextPlace counted_place_{0, 0};
};

}  // namespace pidflo::tools
