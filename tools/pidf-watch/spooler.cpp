#include "spooler.hpp"

namespace pidflo::tools {

Spooler::~Spooler() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  has_changed_.notify_all();
  thread_.join();
}

bool Spooler::offer(std::size_t bytes, std::function<void()> task) {
  const std::lock_guard lock(mutex_);
  if (!tasks_.empty() && waiting_bytes_ + bytes > most_bytes_) return false;
  waiting_bytes_ += bytes;
  tasks_.emplace_back(bytes, std::move(task));
  has_changed_.notify_all();
  return true;
}

bool Spooler::drain(std::chrono::seconds patience) {
  std::unique_lock lock(mutex_);
  while (!tasks_.empty()) {
    if (!has_changed_.wait_for(lock, patience, [this, left = tasks_.size()] { return tasks_.size() < left; }))
      return false;
  }
  return true;
}

void Spooler::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    has_changed_.wait(lock, [this] { return is_closing_ || !tasks_.empty(); });
    if (tasks_.empty()) return;
    const std::function<void()> task = std::move(tasks_.front().second);
    lock.unlock();
    task();
    lock.lock();
    waiting_bytes_ -= tasks_.front().first;
    tasks_.pop_front();
    has_changed_.notify_all();
  }
}

}  // namespace pidflo::tools
