// Every span of time that following calls depends on. docs/calls.md has them in words.
#pragma once

#include "pidflo/timestamp.hpp"

namespace pidflo::tools {

using Duration = Time::duration;

namespace timers {

using namespace std::chrono_literals;

/// How far out of order messages may be recorded. Nothing is decided about a moment until this much later.
constexpr Duration disorder = 2s;
/// How far the times of two messages may contradict what caused what, as when two hosts' clocks differ.
constexpr Duration skew = 1s;
/// How long a call stays open after its outcome, for a failover or a last exchange.
constexpr Duration grace = 1500ms;
/// How long a host may take to send a call on, to look it up, or to answer a challenge.
constexpr Duration relay = 5s;
/// SIP's timer B, after which a sender gives up on a receiver that says nothing.
constexpr Duration transaction = 32s;
/// How long a call waits for a first response: timer B, and time for the 408 to come back.
constexpr Duration first_response = 40s;
/// How long a call waits after a provisional response: a little more than a proxy's timer C.
constexpr Duration ringing = 185s;

}  // namespace timers
}  // namespace pidflo::tools
