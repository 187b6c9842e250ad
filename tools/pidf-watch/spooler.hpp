// Does what may block, such as writing to a pipe or a disk, on a thread of its own.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace pidflo::tools {

class Spooler {
 public:
  explicit Spooler(std::size_t most_bytes) : most_bytes_(most_bytes), thread_([this] { work(); }) {}
  Spooler(const Spooler&) = delete;
  Spooler& operator=(const Spooler&) = delete;
  /// Waits for all that is left.
  ~Spooler();

  /// `task` holds about that many bytes. Returns false, and drops it, if too much is waiting.
  bool offer(std::size_t bytes, std::function<void()> task);
  /// Returns whether all is done. It gives up when no task has ended for that long.
  bool drain(std::chrono::seconds patience);

 private:
  void work();

  std::size_t most_bytes_;
  std::mutex mutex_;
  std::condition_variable has_changed_;
  std::deque<std::pair<std::size_t, std::function<void()>>> tasks_;  ///< The first stays until it is done.
  std::size_t waiting_bytes_ = 0;
  bool is_closing_ = false;
  std::thread thread_;
};

}  // namespace pidflo::tools
