#include "adapters/python/interruptible.hpp"

#include <algorithm>
#include <chrono>
#include <future>
#include <map>

namespace trochoid::python {
namespace {

namespace py = pybind11;

constexpr std::chrono::milliseconds signal_interval(20);

// The threads that are in a user's function, and the request that each heeds. The GIL guards it.
std::multimap<unsigned long, const detail::StopRequest*> calling_back;

bool is_main_thread() {
  const py::object main_thread = py::module_::import("threading").attr("main_thread")();
  return main_thread.attr("ident").cast<unsigned long>() == PyThread_get_thread_ident();
}

// A solver may well be interrupted because it never returns.
void stop_for_signals(detail::StopRequest& stop) {
  const py::gil_scoped_acquire locked;
  if (PyErr_CheckSignals() == 0) return;
  stop.make(std::make_exception_ptr(py::error_already_set()));
  for (const auto& [thread, heeded] : calling_back) {
    if (heeded == &stop) PyThreadState_SetAsyncExc(thread, PyExc_KeyboardInterrupt);
  }
}

}  // namespace

void interruptibly(const std::function<void()>& work) {
  const bool gets_signals = is_main_thread();
  detail::StopRequest stop;
  std::future<void> done;
  {
    const py::gil_scoped_release unlocked;
    done = std::async(gets_signals ? std::launch::async : std::launch::deferred, [&] {
      const detail::StopScope scope(&stop);
      work();
    });
    while (done.wait_for(signal_interval) == std::future_status::timeout) stop_for_signals(stop);
    done.wait();
  }
  // The reason comes first, because the work may have taken it for a solver's crash.
  stop.throw_if_made();
  done.get();
}

void interruptibly(std::size_t count, std::size_t piece,
                   const std::function<void(std::size_t, std::size_t)>& step) {
  std::size_t next = 0;
  const auto take_step = [&] {
    const std::size_t begin = next;
    next += std::min(piece, count - begin);
    step(begin, next);
  };
  {
    const py::gil_scoped_release unlocked;
    const auto soon = std::chrono::steady_clock::now() + signal_interval;
    while (next < count && std::chrono::steady_clock::now() < soon) take_step();
  }
  if (next == count) return;
  interruptibly([&] {
    while (next < count) {
      detail::throw_if_stopped();
      take_step();
    }
  });
}

py::object call_back(py::handle function, const py::object& argument, OnError on_error) {
  detail::throw_if_stopped();
  detail::StopRequest* const stop = detail::current_stop_request();
  const auto entry = calling_back.emplace(PyThread_get_thread_ident(), stop);
  PyObject* const answer = PyObject_CallOneArg(function.ptr(), argument.ptr());
  calling_back.erase(entry);
  if (answer != nullptr) return py::reinterpret_steal<py::object>(answer);
  const bool stops = on_error == OnError::stop || PyErr_ExceptionMatches(PyExc_Exception) == 0;
  const std::exception_ptr error = std::make_exception_ptr(py::error_already_set());
  if (stops && stop != nullptr) stop->make(error);
  std::rethrow_exception(error);
}

}  // namespace trochoid::python
