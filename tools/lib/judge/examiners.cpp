#include "examiners.hpp"

namespace pidflo::tools {

constexpr std::size_t batch_bytes = 65536;
/// With fewer to examine than this, waking a thread is not worth it.
constexpr std::size_t smallest_batch = 4;
constexpr std::size_t most_batches_away = 8;
/// Beyond these, this thread does the work itself rather than wait.
constexpr std::ptrdiff_t most_batches_pending = 4;
constexpr std::size_t most_spent = 256;

Examiners::~Examiners() {
  for (Batch& batch : away_) {
    if (batch.examined.valid()) batch.examined.wait();
  }
}

void Examiners::examine_all(Batch& batch) const {
  batch.spent.clear();
  for (OwnedRecord* owned : batch.to_examine)
    owned->record = std::make_unique<Record>(examine(owned->source, owned->item, options_));
}

void Examiners::hand_back(Batch& batch) {
  for (const SharedRecord& owned : batch.entries) done_(owned);
}

void Examiners::hand_back_oldest() {
  away_.front().examined.wait();
  Batch batch = std::move(away_.front());
  away_.pop_front();
  batch.examined.get();
  hand_back(batch);
}

void Examiners::add(SharedRecord owned, bool is_to_be_examined) {
  open_.bytes += owned->weight();
  if (is_to_be_examined) open_.to_examine.push_back(owned.get());
  open_.entries.push_back(std::move(owned));
  // The second validators keep state between documents.
  if (!run_elsewhere_ || options_.second_opinion != nullptr) return finish();
  if (open_.bytes < batch_bytes) return;
  open_.to_examine.size() < smallest_batch ? finish() : send_open_batch();
}

void Examiners::send_open_batch() {
  const auto is_pending = [](const Batch& batch) {
    return batch.examined.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
  };
  const bool are_others_busy = std::count_if(away_.begin(), away_.end(), is_pending) >= most_batches_pending;
  Batch& batch = away_.emplace_back(std::exchange(open_, {}));
  if (!are_others_busy) batch.spent = std::exchange(spent_, {});
  for (OwnedRecord* owned : batch.to_examine) owned->is_examined_elsewhere = !are_others_busy;
  const auto task = std::make_shared<std::packaged_task<void()>>([this, &batch] { examine_all(batch); });
  batch.examined = task->get_future();
  are_others_busy ? (*task)() : run_elsewhere_([task] { (*task)(); });
  while (!away_.empty() && (away_.size() > most_batches_away || !is_pending(away_.front()))) hand_back_oldest();
}

void Examiners::discard(OwnedRecord& owned) {
  if (owned.is_examined_elsewhere && spent_.size() < most_spent) spent_.push_back(std::move(owned.record));
}

void Examiners::finish() {
  while (!away_.empty()) hand_back_oldest();
  Batch last = std::exchange(open_, {});
  examine_all(last);
  hand_back(last);
  spent_.clear();
}

}  // namespace pidflo::tools
