// Legs with different Call-IDs are one call only on evidence. Where that fits two calls, they are kept apart.
#pragma once

#include "calls/call.hpp"
#include "calls/leg_index.hpp"

namespace pidflo::tools {

/// Looks for the leg that a back-to-back agent has relayed as this one, or else for a failed one that this replaces.
/// Sets `relayed_from` or `retry_of`, and returns the call of that leg; null if there is none.
Call* pair_across_call_ids(Leg& leg, const LegIndex& index);

}  // namespace pidflo::tools
