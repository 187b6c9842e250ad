// Finds the SIP messages and the documents in any text: a .sip file, a console paste, a log.
#pragma once

#include "byte_stream.hpp"
#include "item.hpp"
#include "read_options.hpp"

namespace pidflo::tools {

/// Returns how many items it handed on.
std::size_t read_log(ByteStream& text, const ReadOptions& options, const ItemSink& sink);

}  // namespace pidflo::tools
