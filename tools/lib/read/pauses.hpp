// Lets a reader of a live pipe act while it waits for input.
#pragma once

#include <functional>

namespace pidflo::tools {

class Pauses {
 public:
  /// Returns what `wait` does. If that takes half a second or more, `on_pause` is called once, from within it.
  template <typename Wait, typename OnPause>
  bool while_waiting(Wait wait, OnPause on_pause) {
    struct Reset {
      std::function<void()>& handler;
      ~Reset() { handler = nullptr; }
    } const reset{on_pause_};
    on_pause_ = on_pause;
    ticks_ = 0;
    return wait();
  }

  /// The owner of the input calls this twice a second.
  void tick() {
    if (on_pause_ && ++ticks_ == 2) on_pause_();
  }

 private:
  std::function<void()> on_pause_;
  unsigned ticks_ = 0;
};

}  // namespace pidflo::tools
