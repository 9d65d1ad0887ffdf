// Compiled without exceptions, so that the handler is no destructor. To run one, glibc would hand the state
// of GCC's unwinder to libc++'s, which crashes.
#include "python/thread_end.hpp"

#include <pthread.h>
#include <unistd.h>

namespace kerrangles::python {
namespace {

void wait_for_ever(void* /*unused*/) {
  for (;;) pause();
}

}  // namespace

void wait_if_thread_ends(void (*call)(void*), void* data) {
  pthread_cleanup_push(wait_for_ever, nullptr);
  call(data);
  pthread_cleanup_pop(0);
}

}  // namespace kerrangles::python
