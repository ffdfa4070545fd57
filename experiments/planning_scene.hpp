// The airspace in which planners and nearest neighbours are timed.
#pragma once

#include <vector>

#include "trochoid/problem.hpp"

namespace trochoid::detail {

struct Obstacle {
  double x;
  double y;
  double radius;
};

struct PlanningScene {
  /// From the start to the goal, as if there were no obstacles.
  Problem mission;
  /// The flight stays within 0 and these.
  double width;
  double height;
  std::vector<Obstacle> obstacles;

  /// Metres to the nearest obstacle or edge.
  double clearance(double x, double y) const;
};

/// Seven round obstacles in 2,000 by 1,400 m, with a wind of 7.2 m/s.
PlanningScene obstacle_course();

}  // namespace trochoid::detail
