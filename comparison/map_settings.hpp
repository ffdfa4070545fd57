// The settings of the paper's Fig. 5.
#pragma once

#include <cmath>
#include <numbers>

#include "trochoid/problem.hpp"

namespace trochoid::detail {

inline constexpr double map_radius = 70;

inline Problem map_problem(double start_heading, Pose goal, bool windy) {
  const double wind_speed = windy ? 12.65 : 0;
  return {{0, 0, start_heading},
          goal,
          {wind_speed * std::cos(0.322), wind_speed * std::sin(0.322)},
          20,
          map_radius};
}

inline Problem position_problem(double x, double y, bool windy) {
  return map_problem(std::numbers::pi / 4, {x, y, 3 * std::numbers::pi / 4}, windy);
}

inline bool in_hole(double x, double y) { return std::hypot(x, y) <= 4 * map_radius; }

}  // namespace trochoid::detail
