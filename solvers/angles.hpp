#pragma once

#include <cmath>
#include <numbers>

namespace trochoid::detail {

inline constexpr double pi = std::numbers::pi;
inline constexpr double two_pi = 2 * pi;

/// Beyond this, a difference of headings is rounded enough to matter: where three turns barely
/// reach the goal, the time magnifies that rounding ten thousand times.
inline constexpr double wound_up_heading = 4 * two_pi;

/// The same direction, as an angle that is small enough to subtract another from.
inline double unwound(double heading) {
  return std::abs(heading) <= wound_up_heading ? heading
                                               : std::atan2(std::sin(heading), std::cos(heading));
}

/// The left turn, in [0, 2 pi], that changes a heading by `angle`.
inline double wrap_turn(double angle) {
  const double turn = angle - two_pi * std::floor(angle / two_pi);
  return turn < 0 ? turn + two_pi : turn;
}

}  // namespace trochoid::detail
