// What is said of a call that a log shows, but not so that it can be read.
#pragma once

#include "text/verify/verify.hpp"

namespace pidflo::tools {

/// `what` is "this call" or the like, and `logged` the text that it lies in, with its banner. Without a `rejection`, no
/// reading was found at all.
std::vector<Finding> unread_faults(std::string_view what, std::optional<Rejection> rejection, std::string_view logged);
/// For a request of which the log has only the method and this URI.
std::vector<Finding> unshown_faults(std::string_view uri);

}  // namespace pidflo::tools
