// Timing solvers against a baseline, in rounds of fresh problems.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "comparison/stopwatch.hpp"
#include "report/claim.hpp"

namespace trochoid::detail {

inline constexpr std::size_t timing_rounds = 20;

/// Each round takes fresh problems, the same for every solver.
std::vector<Timing> time_solvers(std::string label, const std::vector<Solver>& solvers,
                                 std::span<const Problem> problems);

/// In per cent, from the ratios of the rounds.
Estimate saving(const Timing& timing, const Timing& baseline);

/// Of Student's two-sided test that nothing is saved or added, on the same ratios.
double saving_p_value(const Timing& timing, const Timing& baseline);

}  // namespace trochoid::detail
