#pragma once

#include "solvers/paper/four_words.hpp"

namespace trochoid::detail {

/// The finished search behind `solve_switched`, for a valid problem.
FourWords switched_search(const Problem& problem, RootFinding roots);

}  // namespace trochoid::detail
