#pragma once

#include <string>

#include "trochoid/solver.hpp"

namespace trochoid::cli {

/// Algorithm 1's trace and every word's time, as comment lines for the top of a CSV file.
std::string explain(const Problem& problem, const Solver& solver, const Solution& solution);

}  // namespace trochoid::cli
