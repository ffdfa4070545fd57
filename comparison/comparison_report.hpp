// The report of `compare --report`: who is right and who is fast, and then the paper's experiments.
#pragma once

#include <functional>
#include <optional>

#include "harness/tally/comparison.hpp"
#include "report/report_files.hpp"

namespace trochoid::detail {

/// For `ComparisonOptions::problems_kept`.
inline constexpr std::size_t most_problems_timed = 20'000;

/// What the timing, the maps and the properties need, which have to ask the solvers again.
struct Rerun {
  Enter enter;
  ComparisonOptions options;
  std::function<Findings()> properties;
};

/// Without a rerun, as of merged shards, it has what the tallies can tell.
void write_comparison(ReportFiles& files, const Results& results,
                      const std::optional<Rerun>& rerun);

}  // namespace trochoid::detail
