// Examines items on other cores, if it is given any, and hands them back in their order.
#pragma once

#include <deque>
#include <future>

#include "examine.hpp"
#include "owned_record.hpp"

namespace pidflo::tools {

/// Runs a task on some other thread.
using RunElsewhere = std::function<void(std::function<void()>)>;

class Examiners {
 public:
  using Done = std::function<void(const SharedRecord&)>;

  Examiners(const ExamineOptions& options, RunElsewhere run_elsewhere, Done done)
      : options_(options), run_elsewhere_(std::move(run_elsewhere)), done_(std::move(done)) {}
  Examiners(const Examiners&) = delete;
  Examiners& operator=(const Examiners&) = delete;
  ~Examiners();

  /// One that is not to be examined only keeps its place in the order.
  void add(SharedRecord owned, bool is_to_be_examined);
  /// Whether all that was added has been handed back.
  [[nodiscard]] bool is_idle() const { return away_.empty() && open_.entries.empty(); }
  /// Has its record freed on the side that made it. Otherwise the threads fight for the allocator's locks.
  void discard(OwnedRecord& owned);
  /// Waits for all that have been added.
  void finish();

 private:
  /// Threads are woken for several at a time, since one takes little longer than the waking.
  struct Batch {
    std::vector<SharedRecord> entries;
    std::vector<OwnedRecord*> to_examine;
    std::size_t bytes = 0;
    std::future<void> examined{};
    std::vector<std::unique_ptr<Record>> spent{};  ///< Earlier ones, which are to be freed.
  };

  void examine_all(Batch& batch) const;
  void send_open_batch();
  void hand_back(Batch& batch);
  void hand_back_oldest();

  const ExamineOptions& options_;
  RunElsewhere run_elsewhere_;
  Done done_;
  Batch open_;
  std::deque<Batch> away_;
  std::vector<std::unique_ptr<Record>> spent_;
};

}  // namespace pidflo::tools
