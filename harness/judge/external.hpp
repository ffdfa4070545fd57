#pragma once

#include <string>

#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// A solver behind a shell command, which reads a problem file on standard input and writes a
/// solution file. The command runs once for each batch, and never twice at once. If it crashes,
/// hangs or prints nonsense, the solver throws std::runtime_error saying so.
Solver external_solver(std::string name, const std::string& command, Promise promise,
                       double timeout_seconds);

}  // namespace trochoid::detail
