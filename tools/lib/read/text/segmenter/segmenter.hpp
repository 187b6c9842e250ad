#pragma once

#include "byte_stream.hpp"
#include "item.hpp"
#include "read_options.hpp"

namespace pidflo::tools {

/// Finds the SIP messages in any text: a .sip file, a console paste, a log. Returns how many items it handed on.
std::size_t read_log(ByteStream& text, const ReadOptions& options, const ItemSink& sink);

}  // namespace pidflo::tools
