// Binary files that are not read. They are never taken for logs.
#pragma once

#include "byte_stream.hpp"
#include "item.hpp"
#include "text/prefilter/prefilter.hpp"

namespace pidflo::tools {

/// By its first bytes.
bool is_binary(std::string_view head);
/// Reports a capture in a format that Wireshark can convert, or any file with a call in it. Returns whether it did.
bool report_binary(ByteStream& input, const Prefilter& prefilter, const ItemSink& sink);

}  // namespace pidflo::tools
