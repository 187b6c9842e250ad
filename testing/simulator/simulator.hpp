// Overlapping emergency calls whose true verdict and outcome are known from how they are made: through proxies and
// back-to-back agents, with challenges, forks, failovers, redials, shared numbers and references, HELD and LoST.
#pragma once

#include <array>
#include <random>

#include "simulator/network.hpp"

namespace pidflo::testing {

struct TrueCall {
  std::string call_id;  ///< Of its first leg.
  std::string verdict;
  std::string outcome;
  std::string position;  ///< That reaches the furthest leg, by value or fetched; empty if none does.
  std::size_t legs = 0;
};

/// The same seed gives the same calls on any machine.
class CallSimulator {
 public:
  /// A call starts every `spacing` on average.
  CallSimulator(std::uint64_t seed, Microseconds spacing) : random_(seed), spacing_(spacing) {}

  /// Plays the next call, and its redial if the caller makes one.
  std::vector<TrueCall> play();
  /// The packets so far that no later call can come before.
  std::vector<TimedPacket> take_packets() { return network_.take_before(now_); }
  std::vector<TimedPacket> take_last_packets() { return network_.take_before(UINT64_MAX); }

 private:
  std::mt19937_64 random_;
  Microseconds spacing_;
  Network network_;
  Microseconds now_ = 0;
  std::uint64_t calls_ = 0;
  /// When each site, whose callers share a number and a reference, may next have a call.
  std::array<Microseconds, 3> site_free_at_{};
};

/// One capture file of raw IP.
std::string capture_of(const std::vector<TimedPacket>& packets);

}  // namespace pidflo::testing
