// What HELD and LoST have said of a call.
#pragma once

#include "calls/call.hpp"
#include "exchanges/expiries.hpp"

namespace pidflo::tools {

/// Gives the leg the location and the verdict of what is behind its references, where it was routed, and any fault on
/// the way.
void apply_exchanges(const Leg& leg, Expiries& expiries);

}  // namespace pidflo::tools
