#pragma once

#include "calls/call.hpp"

namespace pidflo::tools {

/// The legs whose location decides the call's verdict: the furthest that were answered, or if none was, the furthest
/// that were tried. The call must have a leg, and its endings.
std::vector<const Leg*> furthest_legs_of(const Call& call);

}  // namespace pidflo::tools
