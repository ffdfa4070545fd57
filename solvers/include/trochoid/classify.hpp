// The first half of Algorithm 1 in Moon et al. 2023: which cell of a decision table holds the
// optimum. Seen from the air the goal drifts upwind, and transition points cut its track into
// segments of constant quadrants. An invalid problem has no segments and no cell.
#pragma once

#include <optional>
#include <vector>

#include "trochoid/problem.hpp"
#include "trochoid/table.hpp"

namespace trochoid {

/// One segment of the goal's track, and what Algorithm 1 found there.
struct DriftSegment {
  /// Metres that the goal has drifted at either end. The last segment has no end, unless the air is
  /// still or the goal stops being long.
  double from = 0;
  double to = 0;
  /// The goal's least distance from the start, in metres. The 4R check needs more than 4 radii.
  double closest_approach = 0;
  /// The rendezvous test: seconds that the aircraft and the goal need to reach `to`. Empty on a
  /// segment without an end, and on one that fails the long-path test outright.
  std::optional<double> aircraft_time;
  std::optional<double> goal_time;
};

struct Classification {
  /// Metres of drift at which a quadrant changes, in order. At most four, and none in still air.
  std::vector<double> transition_points;
  /// The segments that were examined. The last one decided.
  std::vector<DriftSegment> segments;
  /// Empty when the path is not long, so that all four words must be tried.
  std::optional<Cell> cell;
};

/// The cell, with the trace of how it was found.
Classification classify(const Problem& problem);

/// The cell alone, without allocating.
std::optional<Cell> find_cell(const Problem& problem);

/// The same under any test for a long path. The 4R check covers each segment to its end, as in the
/// paper. The other two ask that the goal stay long from the start until it is met.
Classification classify_under(const Problem& problem, LongPath test);
std::optional<Cell> find_cell_under(const Problem& problem, LongPath test);

}  // namespace trochoid
