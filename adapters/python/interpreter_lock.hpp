// Taking and leaving the GIL, safely even while Python exits.
//
// Up to 3.13, an exiting Python ends a daemon thread where that next takes the GIL, by unwinding
// its stack. Through a C++ destructor, that aborts the program. Such a thread sleeps here instead
// until the process ends, as it would in Python 3.14.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <memory>

namespace trochoid::python {

[[noreturn]] inline void sleep_until_exit() {
  while (true) pause();
}

/// Runs a step that may take the GIL, and that throws nothing itself.
template <class Step>
void unless_python_exits(const Step& step) {
  const auto sleep = [](const Step*) { sleep_until_exit(); };
  std::unique_ptr<const Step, decltype(sleep)> if_unwound(&step, sleep);
  step();
  static_cast<void>(if_unwound.release());
}

class WithoutLock {
 public:
  WithoutLock() = default;
  WithoutLock(const WithoutLock&) = delete;
  WithoutLock& operator=(const WithoutLock&) = delete;
  ~WithoutLock() {
    unless_python_exits([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

class WithLock {
 public:
  WithLock() {
    if (Py_IsInitialized() == 0) sleep_until_exit();
    unless_python_exits([this] { state_ = PyGILState_Ensure(); });
  }
  WithLock(const WithLock&) = delete;
  WithLock& operator=(const WithLock&) = delete;
  ~WithLock() {
    unless_python_exits([this] { PyGILState_Release(state_); });
  }

 private:
  PyGILState_STATE state_{};
};

}  // namespace trochoid::python
