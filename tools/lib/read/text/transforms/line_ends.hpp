// Gives a message back the line ends and the empty lines that a log or a web page took.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

/// Ways to make lines of a message whose start line runs on into its headers; none if there is no such message.
std::vector<Step> unflattenings_of(std::string_view text);
/// Ways to put the empty lines where they belong; none unless the text has lost them all, or has them doubled.
std::vector<Step> respacings_of(std::string_view text, std::size_t start);

}  // namespace pidflo::tools
