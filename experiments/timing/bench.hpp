// Every solver side by side, as `trochoid bench` shows them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/text/table.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

struct BenchPlan {
  std::vector<Solver> solvers;
  /// How those of the paper find roots.
  RootFinding roots;
  std::vector<std::string> workloads;
  std::uint64_t problems = 20'000;
  std::uint64_t rounds = 21;
  std::uint64_t seed = 1;
};

/// One row for each workload and form of each solver, and for the yardstick if it is built in.
/// `corrected` brings its other root finders, and `direct` what is built on it.
Table run_bench(const BenchPlan& plan);

}  // namespace trochoid::detail
