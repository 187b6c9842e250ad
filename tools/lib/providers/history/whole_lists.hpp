// Telnyx's lists of which every page was given. What such a list lacks, Telnyx did not hold at that time.
#pragma once

#include <set>

#include "payload.hpp"

namespace pidflo::tools {

struct ProviderList {
  enum class Content { addresses, endpoints, nothing };

  Content content = Content::nothing;
  std::uint64_t page_count = 1;
  std::string origin{};
  std::set<std::uint64_t> pages{};
  std::set<std::size_t> payloads{};  ///< The places of its pages among all payloads.
  /// Of its newest entry. A list has no time of its own, but it was made after that.
  Time time = Time::min();
};

class WholeLists {
 public:
  /// A page that comes a second time starts another list.
  void add(const Payload& payload, std::size_t place, const std::string& origin);
  /// The last few.
  [[nodiscard]] std::vector<const ProviderList*> of(ProviderList::Content content) const;

 private:
  std::vector<ProviderList> lists_;
};

}  // namespace pidflo::tools
