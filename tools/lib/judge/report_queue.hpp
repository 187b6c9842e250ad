// Calls are settled in the order in which they end. This puts them and their records back in the order in which they
// began, as far as that keeps nobody waiting.
#pragma once

#include <map>

#include "calls/call.hpp"

namespace pidflo::tools {

class ReportQueue {
 public:
  /// A record, or else a call, which comes just before its first record. `call` also keeps the record's call alive.
  struct Entry {
    SharedRecord record;
    std::shared_ptr<Call> call;
    bool has_seen_tick = false;
  };

  explicit ReportQueue(std::function<void(const Entry&)> release) : release_(std::move(release)) {}

  void add(const std::shared_ptr<Call>& call);
  void add(const SharedRecord& record, const std::shared_ptr<Call>& call = {});
  /// Releases all that came before that point, and more if too much is waiting.
  void release_before(const Arrival& earliest_open);
  /// On a pipe: releases what has waited since the tick before.
  void tick();

 private:
  using Entries = std::multimap<Arrival, Entry>;

  Entries::iterator release(Entries::iterator entry);

  std::function<void(const Entry&)> release_;
  Entries entries_;
  std::size_t weight_ = 0;
};

}  // namespace pidflo::tools
