#pragma once

namespace kerrangles::python {

/// Calls `call(data)`. If that ends the thread with pthread_exit, this waits for ever, and no caller is
/// unwound.
void wait_if_thread_ends(void (*call)(void*), void* data);

}  // namespace kerrangles::python
