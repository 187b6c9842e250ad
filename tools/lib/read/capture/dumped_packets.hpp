#pragma once

#include "failure.hpp"
#include "item.hpp"
#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

/// Reads the blocks of a hex dump, each a packet of an unknown link type or a piece of SIP by itself. With each item,
/// `sink` gets the index of the block that completes it.
void read_dumped_packets(const std::vector<std::string_view>& blocks, const Prefilter& prefilter,
                         const ToolLimits& limits, const std::function<void(const Item&, std::size_t)>& sink);

}  // namespace pidflo::tools
