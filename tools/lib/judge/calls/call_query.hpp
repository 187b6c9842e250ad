// Finds the call of a ticket: --caller, --call-id, --since and --until.
#pragma once

#include "calls/call.hpp"
#include "settings/settings.hpp"

namespace pidflo::tools {

bool matches(const CallQuery& query, const Call& call);
/// For a record that is not told with a call. What could not be read matches unless its time rules it out.
bool matches(const CallQuery& query, const Record& record);

/// The first moment of a time such as "2026-01-15 10:30" or "2026-01-15T10:30:00-06:00", or with `is_end` its last.
/// Without a zone it is UTC. Nothing if it is no such time.
std::optional<Time> parse_time_bound(std::string_view text, bool is_end);

}  // namespace pidflo::tools
