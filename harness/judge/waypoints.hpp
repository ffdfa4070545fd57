// An answer that is only a list of poses and times.
#pragma once

#include <span>
#include <string>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The part of a list of waypoints that is hardest to believe.
struct WorstStep {
  /// Its error as a share of what is allowed. Above 1 the waypoints cannot be flown.
  double strain = 0;
  double metres = 0;
  std::string_view what = {};
  /// From 1.
  std::size_t waypoint = 0;
};

/// Checks both ends, and that the aircraft can get from each waypoint to the next in the time
/// between them. There must be at least one.
WorstStep worst_step(const Request& request, std::span<const State> waypoints, double tolerance);

}  // namespace trochoid::detail
