#pragma once

#include <string>
#include <vector>

#include "explanations.hpp"
#include "pidflo/finding.hpp"

namespace pidflo::tools {

/// The rules of the libraries and the tools, sorted by id.
const std::vector<const Rule*>& all_rules();
/// Null if there is none.
const Rule* find_rule(std::string_view id);
/// Which findings only follow from others, among all those rules.
const detail::Explanations& all_explanations();
/// What is wrong with the id, or nothing.
std::string rule_id_fault(std::string_view id);

}  // namespace pidflo::tools
