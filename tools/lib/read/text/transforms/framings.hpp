// What a logger may have put around the lines of a message, and where it may have cut them.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

/// Ways to take off the records' prefixes, suffixes or quotes, each with ways to join what was cut. They are
/// learnt from the lines around `start`, where a message or a document seems to begin.
std::vector<Step> framings_of(std::string_view text, std::size_t start);

}  // namespace pidflo::tools
