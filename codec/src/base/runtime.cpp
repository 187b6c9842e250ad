#include "runtime.hpp"

#if !defined(_WIN32) && !defined(__EMSCRIPTEN__)
#include <pthread.h>

namespace pidflo::detail {

static void release_after_fork() {
  library_mutex().unlock();
}

// At load time, since a thread could fork between the first use of the lock and a later registration.
[[maybe_unused]] static const int fork_handlers_status =
    pthread_atfork([] { library_mutex().lock(); }, release_after_fork, release_after_fork);

}  // namespace pidflo::detail
#endif

std::mutex& pidflo::detail::library_mutex() {
  return made_once([] { return std::mutex(); });
}
