// An answer that is only a list of poses, with their times or without.
#pragma once

#include <span>
#include <string_view>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The part of a list of waypoints that is hardest to believe.
struct WorstStep {
  /// Its error as a share of what is allowed. Above 1 the waypoints cannot be flown.
  double error_share = 0;
  double metres = 0;
  std::string_view what = {};
  /// From 1.
  std::size_t waypoint = 0;
};

/// Checks both ends, and that the aircraft can get from each waypoint to the next in the time
/// between them. There must be at least one.
WorstStep worst_step(const Request& request, std::span<const State> waypoints, double tolerance);

struct TimedWaypoints {
  /// Of the fastest flight through all of them.
  double time = 0;
  /// An end that is not the start or the goal.
  WorstStep ends;
  /// The first step between close waypoints that takes a loop, if any does.
  WorstStep loop;
};

/// For waypoints without times, in a wind that the paper's problem allows.
TimedWaypoints time_waypoints(const Request& request, std::span<const State> waypoints,
                              double best_time, double tolerance);

}  // namespace trochoid::detail
