// Timing solvers against a baseline, in rounds of fresh problems.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "report/claim.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

inline constexpr std::size_t timing_rounds = 20;

/// Nanoseconds for one problem, in each round.
using Rounds = std::vector<double>;

/// Each round takes fresh problems, the same for every solver.
std::vector<Rounds> time_solvers(std::string label, const std::vector<Solver>& solvers,
                                 std::span<const Problem> problems);

/// In per cent, from the rounds' ratios, in which drift in the machine's speed cancels.
Estimate saving(const Rounds& with_table, const Rounds& baseline);

}  // namespace trochoid::detail
