// The clock by which calls are settled. It follows the times of the recording; where that has none it counts messages,
// and while a pipe is idle it follows the wall.
#pragma once

#include "calls/timers.hpp"
#include "owned_record.hpp"

namespace pidflo::tools {

class CallClock {
 public:
  /// Moves the clock on to the item.
  Stamp stamp(const Item& item);
  /// To a time of the recording.
  void advance_to(Time time);
  /// Half a second has passed on the wall.
  void tick();
  [[nodiscard]] Time now() const { return recorded_ + idle_; }
  [[nodiscard]] bool is_timed() const { return latest_.has_value(); }
  /// All that happened before this should have been seen by now.
  [[nodiscard]] Time horizon() const { return now() - timers::disorder; }

 private:
  Time recorded_{};
  std::optional<Time> latest_;          ///< The recording's time when the clock stood at `recorded_`.
  TimeGiven given_ = TimeGiven::whole;  ///< How the recording gives its times.
  Duration idle_{};
  bool has_moved_since_tick_ = false;
  std::uint64_t serial_ = 0;
};

}  // namespace pidflo::tools
