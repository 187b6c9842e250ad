#pragma once

#include <map>
#include <set>

#include "payload.hpp"

namespace pidflo::tools {

/// Notices when only some pages of a provider's list are given.
class PageCount {
 public:
  void add(const Payload& payload);
  /// A sentence for each list that is not whole.
  [[nodiscard]] std::vector<std::string> gaps() const;

 private:
  /// The numbers of the pages seen, by what the list holds and how many pages it has.
  std::map<std::pair<std::string_view, std::uint64_t>, std::set<std::uint64_t>> lists_;
};

}  // namespace pidflo::tools
