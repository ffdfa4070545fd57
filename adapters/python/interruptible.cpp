#include "adapters/python/interruptible.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <future>
#include <mutex>
#include <optional>
#include <set>
#include <stdexcept>

namespace trochoid::python {
namespace {

namespace py = pybind11;

constexpr std::chrono::milliseconds signal_interval(20);

// One long call. Python's errors need the GIL, so they stay here, and the work sees a plain one.
struct Call : detail::StopRequest {
  std::optional<py::error_already_set> raised;
  /// The threads that are in a user's function.
  std::multiset<unsigned long> calling_back;

  void stop() { make(std::make_exception_ptr(std::runtime_error("the call was stopped"))); }
};

// The calls that are at work. They must end before the statics that they use are destroyed.
class CallsAtWork {
 public:
  static CallsAtWork& all() {
    static auto* const calls = new CallsAtWork;
    return *calls;
  }

  void run(Call& call, const std::function<void()>& work) {
    change([&] { calls_.insert(&call); });
    const auto leave = [this](Call* ended) { change([&] { calls_.erase(ended); }); };
    const std::unique_ptr<Call, decltype(leave)> entry(&call, leave);
    const detail::StopScope scope(&call);
    work();
  }

  // One that sleeps in a user's function never ends, and does no harm.
  void stop_all() {
    std::unique_lock lock(mutex_);
    for (Call* call : calls_) call->stop();
    changed_.wait_for(lock, std::chrono::milliseconds(500), [&] { return calls_.empty(); });
  }

 private:
  void change(const std::function<void()>& step) {
    const std::lock_guard lock(mutex_);
    step();
    changed_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::set<Call*> calls_;
};

// A signal outranks a solver's error: Ctrl-C also reaches the solver's children, and makes it fail.
void stop_for_signals(Call& call) {
  if (PyErr_CheckSignals() == 0) return;
  call.raised.emplace();
  call.stop();
  // A solver may well be interrupted because it never returns.
  for (const unsigned long thread : call.calling_back)
    PyThreadState_SetAsyncExc(thread, PyExc_KeyboardInterrupt);
}

}  // namespace

void stop_calls_at_exit() {
  Py_AtExit([] { CallsAtWork::all().stop_all(); });
}

void interruptibly(const std::function<void()>& work) {
  Call call;
  std::future<void> done =
      std::async(std::launch::async, [&] { CallsAtWork::all().run(call, work); });
  for (bool is_over = false; !is_over; stop_for_signals(call)) {
    const WithoutLock unlocked;
    is_over = done.wait_for(signal_interval) == std::future_status::ready;
  }
  // The reason comes first, because the work may have taken it for a solver's crash.
  if (call.raised) throw py::error_already_set(*call.raised);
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
    const WithoutLock unlocked;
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
  Call& call = static_cast<Call&>(*detail::current_stop_request());
  const auto entry = call.calling_back.insert(PyThread_get_thread_ident());
  PyObject* answer = nullptr;
  unless_python_exits([&] { answer = PyObject_CallOneArg(function.ptr(), argument.ptr()); });
  call.calling_back.erase(entry);
  if (answer != nullptr) return py::reinterpret_steal<py::object>(answer);

  const bool stops = on_error == OnError::stop || PyErr_ExceptionMatches(PyExc_Exception) == 0;
  std::string message;
  unless_python_exits([&] {
    const py::error_already_set error;
    message = error.what();
    if (stops && !call.raised) call.raised = error;
  });
  if (stops) call.stop();
  throw std::runtime_error(message);
}

}  // namespace trochoid::python
