#pragma once

#include "converter.hpp"

namespace pidflo::tools {

/// --to sip: the same message, with its framing mended and its location repaired, replaced or removed.
Conversion convert_message(const ConvertOptions& options, const Profile& profile, const ReadFile& read_file,
                           const ConvertInput& input, Remarks& remarks);

}  // namespace pidflo::tools
