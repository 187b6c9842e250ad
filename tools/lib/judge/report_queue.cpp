#include "report_queue.hpp"

namespace pidflo::tools {

void ReportQueue::add(const std::shared_ptr<Call>& call) {
  const auto first = std::min_element(call->reported.begin(), call->reported.end(), [](const auto& a, const auto& b) {
    return a->stamp.arrival < b->stamp.arrival;
  });
  entries_.emplace((*first)->stamp.arrival, Entry{nullptr, call});
}

void ReportQueue::add(const SharedRecord& record, const std::shared_ptr<Call>& call) {
  entries_.emplace(record->stamp.arrival, Entry{record, call});
  weight_ += record->weight();
}

ReportQueue::Entries::iterator ReportQueue::release(Entries::iterator entry) {
  const auto next = std::next(entry);
  const Entry released = std::move(entries_.extract(entry).mapped());
  if (released.record) weight_ -= released.record->weight();
  release_(released);
  return next;
}

void ReportQueue::release_before(const Arrival& earliest_open) {
  constexpr std::size_t most_weight = std::size_t{3} << 20U;
  while (!entries_.empty() && (entries_.begin()->first < earliest_open || weight_ > most_weight))
    release(entries_.begin());
}

void ReportQueue::tick() {
  for (auto entry = entries_.begin(); entry != entries_.end();)
    entry = std::exchange(entry->second.has_seen_tick, true) ? release(entry) : std::next(entry);
}

}  // namespace pidflo::tools
