// Cuts a text into the messages that stand in lines of their own, and the regions between their start lines.
#pragma once

#include "byte_stream.hpp"
#include "read_options.hpp"
#include "text/segmenter/region_sink.hpp"

namespace pidflo::tools {

/// `is_in_log` says that the text was itself encoded in a log. Returns the number of a line that was too long to hold,
/// at which reading stopped.
std::optional<std::size_t> segment(ByteStream& text, const ReadOptions& options, bool is_in_log, RegionSink& sink);

}  // namespace pidflo::tools
