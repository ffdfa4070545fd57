#pragma once

#include <functional>
#include <string_view>

#include "harness/files/problem_reader.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// Turns a problem file into a solution file on all cores, in constant memory. `on_unsolved` gets
/// a message for each row without a path, in order. Returns the number of rows.
std::uint64_t solve_stream(ProblemReader& reader, const Solver& solver, const Output& output,
                           const std::function<void(std::string_view)>& on_unsolved);

}  // namespace trochoid::detail
