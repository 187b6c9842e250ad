#include "rule.hpp"

#include "runtime.hpp"
#include "text.hpp"

namespace pidflo::detail {

RuleList sorted_by_id(std::initializer_list<RuleList> lists) {
  RuleList all;
  for (const RuleList& list : lists) std::copy(list.begin(), list.end(), std::back_inserter(all));
  std::sort(all.begin(), all.end(), [](const Rule* a, const Rule* b) { return a->id < b->id; });
  return all;
}

const Rule& codec_rule(std::string_view id) {
  const RuleList* all = &made_once([] { return codec_rules(); });
  const Rule* const* found = find_where(*all, [&](const Rule* rule) { return rule->id == id; });
  if (found == nullptr) std::abort();
  return **found;
}

}  // namespace pidflo::detail
