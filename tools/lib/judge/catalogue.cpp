#include "catalogue.hpp"

#include "judge_rules.hpp"
#include "pidflo/check.hpp"
#include "providers_rules.hpp"
#include "read_rules.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {

const std::vector<const Rule*>& all_rules() {
  static const std::vector<const Rule*> catalogue =
      detail::sorted_by_id({rule_catalogue(), read_rules(), providers_rules(), judge_rules()});
  return catalogue;
}

const Rule* find_rule(std::string_view id) {
  const Rule* const* found = find_where(all_rules(), [&](const Rule* rule) { return rule->id == id; });
  return found != nullptr ? *found : nullptr;
}

bool is_about_whole_call(const Finding& finding) {
  constexpr std::array of_calls{
      &rules::call_refused,     &rules::call_unanswered,    &rules::location_refused,   &rules::location_stripped,
      &rules::location_changed, &rules::location_displaced, &rules::dereference_failed, &rules::lost_location_changed};
  return find_where(of_calls, [&](const Rule* rule) { return rule->id == finding.rule; }) != nullptr;
}

std::string rule_id_fault(std::string_view id) {
  std::vector<std::string_view> ids;
  for (const Rule* rule : all_rules()) ids.push_back(rule->id);
  return is_one_of(id, ids) ? "" : concat("there is no rule ", quote(id), suggestion(id, ids));
}

}  // namespace pidflo::tools
