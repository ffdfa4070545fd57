// Long calls that Ctrl-C ends.
//
// Python runs signal handlers on its main thread only, in whatever Python code that is running. If
// that is a solver on trial, the KeyboardInterrupt looks like the solver's crash, and if there is
// none, it waits. So the work goes to another thread, and the calling one only watches for signals.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <functional>

#include "adapters/python/interpreter_lock.hpp"
#include "harness/running/stop.hpp"

namespace trochoid::python {

/// Once, when the module is loaded.
void stop_calls_at_exit();

/// Runs `work` without the GIL. What a signal handler raises becomes a stop request for the work,
/// and is raised here.
void interruptibly(const std::function<void()>& work);

/// The same for `step(begin, end)` on consecutive pieces of [0, count). Work that is soon over
/// starts no thread.
void interruptibly(std::size_t count, std::size_t piece,
                   const std::function<void(std::size_t, std::size_t)>& step);

/// KeyboardInterrupt and SystemExit are no errors, and always stop the work.
enum class OnError { go_on, stop };

/// Calls a user's function from such work, with the GIL taken. A stop request breaks into it. What
/// it raises is thrown as a std::runtime_error, and may stop the work too.
pybind11::object call_back(pybind11::handle function, const pybind11::object& argument,
                           OnError on_error);

}  // namespace trochoid::python
