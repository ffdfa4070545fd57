// Judging a solution file from anywhere.
#pragma once

#include <cstdint>

#include "harness/files/problem_reader.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

struct VerifyCounts {
  std::uint64_t rows = 0;
  std::uint64_t failed = 0;
  std::uint64_t without_path = 0;
  /// Rightly: an invalid problem, or a goal out of reach.
  std::uint64_t refused = 0;
  /// A goal within reach, in a wind that is beyond the paper's problem.
  std::uint64_t gave_up = 0;
};

/// On all cores. Writes the rows that fail to `output`, as CSV.
VerifyCounts verify_file(ProblemReader& reader, const Solver& reference, double tolerance,
                         const Output& output);

}  // namespace trochoid::detail
