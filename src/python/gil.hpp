// Unlike nanobind's guards and calls, these are safe in a daemon thread as Python exits.
#pragma once

#include <nanobind/nanobind.h>

#include "python/thread_end.hpp"

namespace kerrangles::python {

/// Runs one call of Python's C interface. An exiting Python before 3.14 ends a thread that asks for the GIL
/// by unwinding its stack, which would abort the process. The thread waits for the exit instead.
/// `call` must have nothing to destroy.
template <class Call>
void unless_exiting(Call call) {
  wait_if_thread_ends([](void* erased) { (*static_cast<Call*>(erased))(); }, &call);
}

/// Python code lets go of the GIL and asks for it again whenever it likes.
template <class... Objects>
nanobind::object call_python(nanobind::handle function, const Objects&... arguments) {
  PyObject* result = nullptr;
  unless_exiting([&] { result = PyObject_CallFunctionObjArgs(function.ptr(), arguments.ptr()..., nullptr); });
  if (result == nullptr) throw nanobind::python_error();
  return nanobind::steal(result);
}

/// Releases the GIL while it lives.
class ReleasedGil {
 public:
  /// Takes it back for a while, on the same thread.
  class Held {
   public:
    explicit Held(ReleasedGil& gil) : gil_(gil) { gil_.retake(); }
    Held(const Held&) = delete;
    Held& operator=(const Held&) = delete;
    ~Held() { gil_.state_ = PyEval_SaveThread(); }

   private:
    ReleasedGil& gil_;
  };

  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() { retake(); }

  /// Runs Python's signal handlers. If one raises, as for Ctrl-C, its exception is left pending.
  bool interrupted() {
    const Held held(*this);
    return PyErr_CheckSignals() != 0;
  }

 private:
  void retake() const {
    unless_exiting([this] { PyEval_RestoreThread(state_); });
  }

  PyThreadState* state_;
};

}  // namespace kerrangles::python
