#pragma once

#include <string>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::tools {

/// The rules of the libraries and the tools, sorted by id.
const std::vector<const Rule*>& all_rules();
/// Null if there is none.
const Rule* find_rule(std::string_view id);
/// Whether it is one of the errors that take more than one message to find.
bool is_about_whole_call(const Finding& finding);
/// What is wrong with the id, or nothing.
std::string rule_id_fault(std::string_view id);

}  // namespace pidflo::tools
