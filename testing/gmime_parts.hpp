#pragma once

#include <string>
#include <vector>

#include "pidflo/sip_message.hpp"

namespace pidflo::testing {

/// The content of each part of the body as GMime splits it, still in its transfer encoding.
std::vector<std::string> gmime_parts(const sip::Message& message);

}  // namespace pidflo::testing
