// A call in words.
#pragma once

#include "report/reporter.hpp"

namespace pidflo::tools {

/// "2026-01-15T10:30:01Z, +12025550100 to 933".
std::string describe_dialling(const Call& call);
/// A line for each leg, with its responses and how long each took. It is indented below the leg that caused it.
std::string describe_legs(const Call& call);
/// Nothing if the recording has no times.
std::optional<Duration> delay_of(const Response& response, const Leg& leg);

}  // namespace pidflo::tools
