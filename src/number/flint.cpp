#include "number/flint.hpp"

#include <pthread.h>

namespace kerrangles::detail {

void free_caches_at_thread_exit() noexcept {
  thread_local bool registered = false;
  if (registered) return;
  registered = true;
  // A key's destructor runs after those of thread_local objects, which may still hold FLINT numbers.
  static const pthread_key_t key = [] {
    pthread_key_t created{};
    pthread_key_create(&created, [](void*) { flint_cleanup(); });
    return created;
  }();
  pthread_setspecific(key, &registered);
}

}  // namespace kerrangles::detail
