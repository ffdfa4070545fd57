// How fast each solver is.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "comparison/stopwatch.hpp"
#include "harness/tally/tally.hpp"
#include "report/findings.hpp"

namespace trochoid::detail {

struct CostSpread {
  std::string sampler;
  std::string solver;
  /// As from `sorted_costs`. None for a command.
  std::vector<double> costs = {};
};

/// Of one solver on one sampler.
struct Cost {
  CostSpread spread;
  /// Without rounds, it has only a median: the mean time in the run itself, or zero.
  Timing timing = {};
  bool includes_a_pipe = false;
};

/// What a run's own clocks said.
Cost cost_in(const Tally& tally);

/// Times the entrants of one sampler's tallies, in interleaved rounds. Those that failed are left
/// out.
std::vector<Cost> measure_costs(const Entrants& entrants, std::span<const Tally> tallies,
                                std::span<const Problem> problems);

/// At least one must have costs.
Figure cost_spread_figure(std::span<const CostSpread> spreads);

/// With each sampler's first solver as its baseline.
Findings cost_findings(std::span<const Cost> costs);

}  // namespace trochoid::detail
