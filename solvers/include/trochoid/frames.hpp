// The wind frame: the start at the origin, the wind along +x, lengths in radii, and speeds in
// airspeeds. Five numbers remain. Seen from the air, the goal is at (x - wind_ratio * T, y) at
// time T, and the aircraft flies a Dubins path of length T.
#pragma once

#include "trochoid/problem.hpp"

namespace trochoid {

struct WindFrameProblem {
  double x = 0;
  double y = 0;
  /// Both in [-pi, pi].
  double start_heading = 0;
  double goal_heading = 0;
  double wind_ratio = 0;
};

/// For a valid problem. In still air the axes are not rotated.
WindFrameProblem to_wind_frame(const Problem& problem);

}  // namespace trochoid
