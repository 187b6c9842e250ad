// What is said of a call that a log shows, but not so that it can be read.
#pragma once

#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::tools {

/// `what` is "this call" or the like, and `region` the text that it lies in.
std::vector<Finding> unread_faults(std::string_view what, std::string_view region);
/// For a request of which the log has only the method and this URI.
std::vector<Finding> unshown_faults(std::string_view uri);

}  // namespace pidflo::tools
