// The machinery behind `compare`, for any entrants, for files, and for shares of a run.
#pragma once

#include <functional>
#include <span>

#include "harness/files/problem_reader.hpp"
#include "harness/run/standing.hpp"

namespace trochoid::detail {

struct TrialOptions {
  CompareOptions compare;
  /// Takes the wind out of every problem.
  bool still_air = false;
  Shard shard = {};
};

Standings compare_on_sampler(const Entrants& entrants, const TrialOptions& options);

/// Throws std::invalid_argument, naming it, for an invalid problem.
Standings compare_on_problems(const Entrants& entrants, std::span<const Problem> problems,
                              const TrialOptions& options);

/// Rows with a fault are left out, and handed to `on_bad_row` in order.
Standings compare_on_file(const Entrants& entrants, ProblemReader& reader,
                          const TrialOptions& options,
                          const std::function<void(const RowFault&)>& on_bad_row);

}  // namespace trochoid::detail
