#include "calls/clock.hpp"

namespace pidflo::tools {

void CallClock::advance_to(Time time) {
  // A reader may hand on a message minutes late, when it gives up on a gap. Further back, the times have started anew.
  constexpr std::chrono::minutes longest_delay(5);
  if (!latest_ || time < *latest_ - longest_delay) latest_ = time;
  if (time <= *latest_) return;
  // Past this, every call has been settled. The bound keeps absurd times from overflowing the clock.
  recorded_ += std::min<Duration>(time - *latest_, longest_delay);
  latest_ = time;
  idle_ = {};
  has_moved_since_tick_ = true;
}

Stamp CallClock::stamp(const Item& item) {
  constexpr std::chrono::milliseconds untimed_message(10);
  if (!latest_) given_ = item.time_given;
  // A time of day cannot be compared with a date.
  const std::optional<Time> own = item.time_given == given_ ? item.time : std::nullopt;
  const std::optional<Time> recorded = item.capture_time ? item.capture_time : own;
  if (recorded) advance_to(*recorded);
  if (!latest_) recorded_ += std::exchange(idle_, {}) + (item.kind == Item::Kind::sip ? untimed_message : Duration{});
  const Duration lateness = recorded && latest_ ? std::min(*latest_ - *recorded, timers::disorder) : Duration{};
  return {{now() - lateness, ++serial_}, own.value_or(latest_.value_or(recorded_))};
}

void CallClock::tick() {
  constexpr std::chrono::milliseconds tick_interval(500);
  if (!std::exchange(has_moved_since_tick_, false)) idle_ += tick_interval;
}

}  // namespace pidflo::tools
