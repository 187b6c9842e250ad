// Which call a fetch or a LoST query was made for. Neither names its call, so this goes by URI or place, host and time.
#pragma once

#include "calls/call.hpp"
#include "calls/leg_index.hpp"
#include "examine.hpp"

namespace pidflo::tools {

// Each gives the exchange to a call, and returns the leg that brought that call to the host which asked. Null if it
// belongs to no open call, or if that would be a guess.

/// `uri` is what fetched_uri() gives for the message.
Leg* pair_fetch(const OwnedRecord& message, std::string_view uri, LegIndex& index);
/// `options` are for a leg whose record was not kept.
Leg* pair_lookup(const std::shared_ptr<Lookup>& lookup, const LegIndex& index, const ExamineOptions& options);

/// Of a LoST query.
std::shared_ptr<Lookup> lookup_of(const SharedRecord& query);
void add_answer(const SharedRecord& answer, Lookup& lookup);
/// False if the host went on to ask about the call's very location, so that this query was for another call after all.
bool is_own_lookup(const Call& call, const Lookup& lookup);

}  // namespace pidflo::tools
