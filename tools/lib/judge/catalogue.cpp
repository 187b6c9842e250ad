#include "catalogue.hpp"

#include "codec_rules.hpp"
#include "conformance_rules.hpp"
#include "judge_rules.hpp"
#include "pidflo/check.hpp"
#include "providers_rules.hpp"
#include "read_rules.hpp"
#include "rule_explanations.hpp"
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

const detail::Explanations& all_explanations() {
  namespace library = detail::rules;
  using detail::Reach;
  static const detail::Explanations own{
      {rules::payload_field_missing, library::address_too_coarse, Reach::anywhere},
      {rules::payload_field_unknown, library::address_too_coarse, Reach::anywhere},
      {rules::payload_value_invalid, library::postal_code_malformed, Reach::same_place},
      {library::address_is_po_box, rules::street_line_doubtful, Reach::same_place},
      {library::address_is_po_box, rules::payload_field_missing, Reach::same_place},
      {rules::additional_data_dropped, library::additional_data_unresolved, Reach::anywhere},
      {rules::location_stripped, rules::additional_data_dropped, Reach::anywhere},
      {rules::location_stripped, library::emergency_without_location, Reach::anywhere},
      {rules::routed_by_number, library::emergency_without_location, Reach::anywhere},
  };
  static const detail::Explanations all = extended(detail::conformance_explanations(), own);
  return all;
}

std::string rule_id_fault(std::string_view id) {
  std::vector<std::string_view> ids;
  for (const Rule* rule : all_rules()) ids.push_back(rule->id);
  return is_one_of(id, ids) ? "" : concat("there is no rule ", quote(id), suggestion(id, ids));
}

}  // namespace pidflo::tools
