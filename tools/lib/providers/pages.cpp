#include "pages.hpp"

namespace pidflo::tools {

void PageCount::add(const Payload& payload) {
  if (!payload.page || payload.page->number > payload.page->count) return;
  const bool has_endpoints = payload.addresses.empty() && !payload.endpoints.empty();
  lists_[{has_endpoints ? "endpoints" : "addresses", payload.page->count}].insert(payload.page->number);
}

std::vector<std::string> PageCount::gaps() const {
  std::vector<std::string> sentences;
  for (const auto& [list, seen] : lists_) {
    const auto [content, count] = list;
    if (seen.size() == count) continue;
    std::uint64_t first = 1;
    while (seen.count(first) > 0) ++first;
    const std::uint64_t others = count - seen.size() - 1;
    sentences.push_back(concat("page ", first, " of ", count, " of Telnyx's list of ", content, " is missing",
                               others == 0 ? "" : concat(", and ", others, " more")));
  }
  return sentences;
}

}  // namespace pidflo::tools
