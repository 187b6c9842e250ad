// A device has the same faults in every call. The text shows each in full once, and counts the rest.
#pragma once

#include <map>

#include "record.hpp"

namespace pidflo::tools {

class RepeatedFindings {
 public:
  /// Whether the record's sender has had this finding before, in a capture or a log. If so, it is counted.
  bool is_repeat(const Record& record, const Finding& finding);
  /// A line for each that was repeated; empty if none was.
  [[nodiscard]] std::string text() const;

 private:
  /// The sender, the severity with the rule, and what the message says apart from its values.
  using Key = std::array<std::string, 3>;

  std::map<Key, std::size_t> repeats_;
};

}  // namespace pidflo::tools
