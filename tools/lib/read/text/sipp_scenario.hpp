// The messages that a SIPp scenario would send, so that one can be linted before it is run.
#pragma once

#include "item.hpp"

namespace pidflo::tools {

void read_sipp_scenario(std::string_view xml, const ItemSink& sink);

}  // namespace pidflo::tools
