// Whether a call got through, and how long to wait before saying so. The call must have been arranged.
#pragma once

#include "calls/call.hpp"

namespace pidflo::tools {

/// What a recording has shown so far. No call waits long for what it evidently does not hold.
struct Coverage {
  bool has_responses = false;
  bool has_http = false;
};

/// How long after its last message the call is settled.
Duration patience_with(const Call& call, const Coverage& coverage);
/// Gives the call and each of its legs their endings.
void find_endings(Call& call);

}  // namespace pidflo::tools
