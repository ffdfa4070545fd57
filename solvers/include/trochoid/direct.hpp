// The default solver: the time-optimal path over all words, with every root isolated in advance
// (docs/method.md). It allocates nothing, keeps no state, and every loop in it has a fixed bound.
#pragma once

#include <span>
#include <string_view>

#include "trochoid/path.hpp"

namespace trochoid {

Solution solve_direct(const Problem& problem) noexcept;

/// Solves many problems on the calling thread with the widest vectors that the processor has. A bad
/// problem gets its status and does not affect the others. Throws std::invalid_argument if the
/// spans differ in size.
void solve_direct(std::span<const Problem> problems, std::span<Solution> solutions);

/// The instruction set chosen at run time, such as "AVX2".
std::string_view instruction_set();

}  // namespace trochoid
