// Joins the packets of one message in what ngrep prints without -W byline.
#pragma once

#include "text/transforms/traced.hpp"

namespace pidflo::tools {

/// The ways to continue the packet that has the offset `start`; none if the text has no such packets.
std::vector<Step> ngrep_joins_of(std::string_view text, std::size_t start);

}  // namespace pidflo::tools
