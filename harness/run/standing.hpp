// How an entrant has fared. A `SolverReport` is the public part of it.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "harness/judge/loss.hpp"
#include "harness/run/shard.hpp"

namespace trochoid::detail {

struct Setback {
  Cause cause = Cause::unsolved;
  Loss loss;
  /// The reply's.
  std::string message = {};
};

struct Standing {
  std::string solver;
  Promise promise = Promise::optimal;
  std::array<std::uint64_t, cause_count> causes{};
  double worst_ratio = 1;
  /// The ten worst of each cause.
  std::vector<Setback> worst = {};
  /// Answers that were judged on their time alone.
  std::uint64_t without_path = 0;
  /// For all the problems, without start-up.
  double seconds = 0;
  std::uint64_t starts = 0;
  /// For all the starts.
  double startup_seconds = 0;
  /// What went wrong that no single problem explains.
  std::string failure = {};

  std::uint64_t count(Cause cause) const { return causes[static_cast<std::size_t>(cause)]; }
  /// Counts a loss, and keeps it if it is among the worst.
  void add(Setback setback);
  /// With the same result in any order.
  void add(const Standing& other);
};

using Standings = std::vector<Standing>;

/// Its `failure` is the standing's, or else the message of the first crash or hang.
SolverReport report_of(const Standing& standing);
Standing standing_of(const SolverReport& report);

struct Comparison {
  RunSettings settings;
  Standings standings = {};
  std::uint64_t bad_rows = 0;
};

/// The results as a shard holds them.
std::string comparison_json(const Comparison& comparison);

/// Throws std::runtime_error, naming the file, if its results are damaged.
void add_shard(Comparison& total, const ShardFile& file);

}  // namespace trochoid::detail
