#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

namespace kerrangles::python {

/// Releases the GIL while it lives. Unlike nanobind's guard, it is safe in a daemon thread as Python exits.
class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() { retake(); }

  /// Runs Python's signal handlers. If one raises, as for Ctrl-C, its exception is left pending.
  bool interrupted() {
    retake();
    const bool raised = PyErr_CheckSignals() != 0;
    state_ = PyEval_SaveThread();
    return raised;
  }

 private:
  // An exiting Python before 3.14 ends a thread that asks for the GIL by unwinding its stack, which would
  // abort the process. The thread waits for the exit instead.
  [[gnu::noinline]] void retake() const {
    struct WaitIfUnwound {
      bool returned = false;
      ~WaitIfUnwound() {
        if (returned) return;
        for (;;) pause();
      }
    } guard;
    PyEval_RestoreThread(state_);
    guard.returned = true;
  }

  PyThreadState* state_;
};

}  // namespace kerrangles::python
