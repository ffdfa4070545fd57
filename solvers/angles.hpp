#pragma once

#include <cmath>
#include <numbers>

namespace trochoid::detail {

inline constexpr double pi = std::numbers::pi;
inline constexpr double two_pi = 2 * pi;

/// The left turn, in [0, 2 pi], that changes a heading by `angle`.
inline double wrap_turn(double angle) {
  const double turn = angle - two_pi * std::floor(angle / two_pi);
  return turn < 0 ? turn + two_pi : turn;
}

}  // namespace trochoid::detail
