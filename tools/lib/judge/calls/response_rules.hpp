// What the responses to a call say of it. The call must have its endings.
#pragma once

#include "calls/call.hpp"

namespace pidflo::tools {

/// Adds a finding if the response is a 424 or has Geolocation-Error. `blamed` is its request, or else itself.
void note_location_error(const Response& response, Severity severity, Record& blamed);
/// For an emergency call that was refused or never answered.
void note_failure(const Call& call, Record& blamed);
/// For a failure that ends an emergency call which has been reported already.
void note_late_failure(const Response& response, Record& its_record);

// These are for the furthest answered leg of an emergency call.

/// Adds a finding if its receiver answered first, and then got through to nobody.
void note_hollow_answer(const Leg& answered);
void check_callback(const Leg& answered);

}  // namespace pidflo::tools
