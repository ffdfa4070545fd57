// Timing by Google Benchmark, arranged so that ratios are fair on a machine whose speed drifts.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "trochoid/solver.hpp"

namespace trochoid::detail {

struct TimedWork {
  /// Does one round's work, given the round's number.
  std::function<void(std::size_t)> run;
  std::size_t problems_per_round = 1;
};

/// Nanoseconds per problem, for each work and round. Every round runs them all.
std::vector<std::vector<double>> time_interleaved(std::string label,
                                                  std::span<const TimedWork> works,
                                                  std::size_t rounds);

/// Does the item with this number.
using Work = std::function<void(std::size_t)>;

/// Each round does the next `per_round` of `count` items, and starts again when they run out.
TimedWork in_turn(Work work, std::size_t count, std::size_t per_round);

/// The same for a solver and its problems.
TimedWork one_at_a_time(const Solver& solver, std::span<const Problem> problems,
                        std::size_t per_round);

/// Each problem's own least time of several runs, in nanoseconds and in rising order. The runs are
/// whole passes over the problems, so that the processor cannot learn one problem's branches.
std::vector<double> sorted_costs(const Solver& solver, std::span<const Problem> problems, int runs);

/// The same for `count` items of any work.
std::vector<double> sorted_costs(const Work& work, std::size_t count, int runs);

/// How many items with such costs fit in this time, and at least one. It goes by their mean, as a
/// solver may be a thousand times as fast on half of its problems.
std::size_t items_in(double nanoseconds, std::span<const double> costs);

std::vector<Problem> draw_problems(std::string_view sampler, std::uint64_t seed, std::size_t count);

/// The processor's model name.
std::string processor_name();

}  // namespace trochoid::detail
