// What the recording as a whole shows. Silence means something only where an answer would have been recorded.
#pragma once

#include <unordered_set>

#include "calls/outcome.hpp"

namespace pidflo::tools {

class Traffic {
 public:
  void note(const Item& item);
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  /// Whether any response to the sender, or any message from the receiver to the sender, has been recorded.
  [[nodiscard]] bool has_way_back(const std::optional<Hop>& hop) const;

 private:
  Coverage coverage_;
  std::unordered_set<Hash> paths_;
  /// The latest request's and response's. A trunk's traffic takes the same two over and over.
  std::array<Hop, 2> latest_hops_;
};

}  // namespace pidflo::tools
