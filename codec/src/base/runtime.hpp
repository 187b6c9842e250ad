// What it takes to live in someone else's process: one built without exceptions, one that forks, or one that is
// already exiting.
#pragma once

#include <atomic>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

namespace pidflo::detail {

[[noreturn]] inline void out_of_memory() {
#if defined(__cpp_exceptions)
  throw std::bad_alloc();
#else
  std::abort();
#endif
}

/// Runs `work`; if memory runs out, returns null, zero or false. For where an exception would unwind through C.
template <typename Work>
auto without_exceptions(Work work) noexcept -> decltype(work()) {
#if defined(__cpp_exceptions)
  try {
    return work();
  } catch (...) {
    return {};
  }
#else
  return work();
#endif
}

/// What `make`, a lambda, gave on the first call. It is never destroyed, since the host may call in from an exit
/// handler or a late thread. Threads may race to make it: a function's static value would take a lock instead, which a
/// child that was forked meanwhile would wait on for ever.
template <typename Make>
auto& made_once(Make make) {
  static_assert(std::is_class_v<Make>, "each lambda has a type of its own, and so a value of its own");
  using T = decltype(make());
  static std::atomic<T*> kept{nullptr};
  T* value = kept.load(std::memory_order_acquire);
  if (value != nullptr) return *value;
  std::unique_ptr<T> made(new T(make()));
  return kept.compare_exchange_strong(value, made.get(), std::memory_order_acq_rel) ? *made.release() : *value;
}

/// The only lock of the libraries. fork() waits for it, so no child starts with it taken.
std::mutex& library_mutex();

/// Lends a T that an earlier call has used, or else a new one. A thread_local would be gone in an exit handler.
template <typename T>
class Borrowed {
 public:
  Borrowed() {
    if (const std::lock_guard lock(library_mutex()); !shelf_.empty()) {
      value_ = std::move(shelf_.back());
      shelf_.pop_back();
    }
    if (!value_) value_ = std::make_unique<T>();
  }
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;
  ~Borrowed() {
    const std::lock_guard lock(library_mutex());
    if (shelf_.size() < most_idle) shelf_.push_back(std::move(value_));
  }

  T& operator*() const { return *value_; }
  T* operator->() const { return value_.get(); }

 private:
  static constexpr std::size_t most_idle = 64;

  using Shelf = std::vector<std::unique_ptr<T>>;

  static Shelf& the_shelf() {
    return made_once([] {
      Shelf shelf;
      shelf.reserve(most_idle);  // so that the destructor cannot run out of memory
      return shelf;
    });
  }

  Shelf& shelf_ = the_shelf();
  std::unique_ptr<T> value_;
};

}  // namespace pidflo::detail
