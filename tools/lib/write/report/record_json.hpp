// The lines of the JSON format.
#pragma once

#include "calls/call.hpp"
#include "json.hpp"

namespace pidflo::tools {

Json record_json(const Record& record);
Json call_json(const Call& call);

}  // namespace pidflo::tools
