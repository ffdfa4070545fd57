// Every solver side by side, as `trochoid bench` shows them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/entrant/entrant.hpp"
#include "harness/text/table.hpp"

namespace trochoid::detail {

struct BenchPlan {
  std::vector<Solver> solvers;
  Entrants plugins;
  /// How those of the paper find roots.
  RootFinding roots;
  std::vector<std::string> workloads;
  std::uint64_t problems = 20'000;
  std::uint64_t rounds = 21;
  std::uint64_t seed = 1;
  bool still_air = false;
  /// Adds the one row of `direct`, which `vs_direct` needs.
  bool direct_as_yardstick = false;
};

struct BenchResult {
  Table table;
  /// Google Benchmark's own.
  std::string json;
  /// What plugins did wrong.
  std::vector<std::string> mishaps;
};

/// One row for each workload and form of each solver, and for the yardstick if it is built in.
/// `corrected` brings its other root finders, and `direct` what is built on it. Problems on which a
/// plugin crashes or hangs are left out for all.
BenchResult run_bench(const BenchPlan& plan);

}  // namespace trochoid::detail
