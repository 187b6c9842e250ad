// Two threads that log line by line can leave the end of one call among the lines of another. If the calls are alike,
// even the length fits.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pidflo::tools {

/// The processes and threads whose latest call was left unfinished, each known by the prefix of its lines.
class InterruptedWriters {
 public:
  void add(std::string_view prefix);
  /// Whether a line with `prefix` is from one of them, and not from the writer of `own_prefix`.
  [[nodiscard]] bool has_other(std::string_view prefix, std::string_view own_prefix) const;
  [[nodiscard]] bool empty() const { return writers_.empty(); }

 private:
  std::vector<std::string> writers_;
};

}  // namespace pidflo::tools
