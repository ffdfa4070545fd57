// Timing by Google Benchmark, whose interleaving keeps ratios fair on a machine whose speed drifts.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "harness/entrant/entrant.hpp"

namespace trochoid::detail {

struct TimedWork {
  /// Does one round's work, given the round's number.
  std::function<void(std::size_t)> run;
  std::size_t problems_per_round = 1;
  /// In place of `run`, for work with a clock of its own. It gives the seconds, unless it fails.
  std::function<std::optional<double>(std::size_t)> run_clocked = {};
  /// For the JSON.
  std::string name = {};
};

/// Nanoseconds for one problem. There are no rounds if the work failed.
struct Timing {
  std::vector<double> rounds;
  double median = 0;
  double mean = 0;
  double deviation = 0;
};

struct Timings {
  std::vector<Timing> of_work;
  /// Google Benchmark's own output, in which an iteration is one problem.
  std::string json;
};

/// All the rounds of all the works, in a random order.
Timings time_interleaved(std::string label, std::span<const TimedWork> works, std::size_t rounds);

/// Does the item with this number.
using Work = std::function<void(std::size_t)>;

/// Each round does the next `per_round` of `count` items, and starts again when they run out.
TimedWork in_turn(Work work, std::size_t count, std::size_t per_round);

/// The same for a solver and its problems.
TimedWork one_at_a_time(const Solver& solver, std::span<const Problem> problems,
                        std::size_t per_round);

/// The same for any entrant, in the process that calls it.
TimedWork one_at_a_time(Entrant& entrant, std::span<const Problem> problems, std::size_t per_round);

/// Each item's own least time of several runs, in nanoseconds and in rising order. The runs are
/// whole passes over the items, so that the processor cannot learn one item's branches.
std::vector<double> sorted_costs(const Work& work, std::size_t count, int runs);

/// The same for an entrant that is no command. Empty if it fails.
std::vector<double> sorted_costs(Entrant& entrant, std::span<const Problem> problems, int runs);

double quantile_of(std::span<const double> sorted, double share);

/// How many items with such costs fit in this time, and at least one. It goes by their mean, as a
/// solver may be a thousand times as fast on half of its problems.
std::size_t items_in(double nanoseconds, std::span<const double> costs);

std::vector<Problem> draw_problems(std::string_view sampler, std::uint64_t seed, std::size_t count);

/// The processor's model name.
std::string processor_name();

}  // namespace trochoid::detail
