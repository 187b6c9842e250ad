#include "rule.hpp"

#include "text.hpp"

namespace pidflo::detail {

RuleList sorted_by_id(std::initializer_list<RuleList> lists) {
  RuleList all;
  for (const RuleList& list : lists) std::copy(list.begin(), list.end(), std::back_inserter(all));
  std::sort(all.begin(), all.end(), [](const Rule* a, const Rule* b) { return a->id < b->id; });
  return all;
}

const Finding* find_finding(const std::vector<Finding>& findings, const Rule& rule) {
  return find_where(findings, [&](const Finding& finding) { return is_of(finding, rule); });
}

const Finding* find_finding(const std::vector<Finding>& findings, Trait trait) {
  return find_where(findings, [&](const Finding& finding) { return has(finding, trait); });
}

}  // namespace pidflo::detail
