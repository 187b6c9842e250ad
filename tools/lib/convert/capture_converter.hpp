#pragma once

#include "converter.hpp"

namespace pidflo::tools {

/// --to pcap: the calls that pidf-lint would report, without all other traffic.
Conversion convert_to_capture(const ConvertOptions& options, const Profile& profile, const ConvertInput& input,
                              Remarks& remarks);

}  // namespace pidflo::tools
