// Judging a solution file from anywhere.
#pragma once

#include <string>

#include "harness/io/problem_reader.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

struct RowFinding {
  /// One of the names in docs/test-your-solver.md.
  std::string_view kind;
  std::string detail;
};

/// Nothing if the row holds the optimum, or rightly refuses an invalid problem.
std::optional<RowFinding> verify_row(const SolutionRow& row, const Solver& reference, double tolerance);

}  // namespace trochoid::detail
