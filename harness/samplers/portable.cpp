#include "harness/samplers/portable.hpp"

#include <numbers>

namespace trochoid::detail {

Planar unit_vector(double angle) {
  if (!std::isfinite(angle)) return {std::nan(""), std::nan("")};
  // A quarter turn in two parts. The first has 33 bits, so its multiples are exact.
  constexpr double quarter_high = 0x1.921fb544p0;
  constexpr double quarter_low = 0x1.0b4611a626331p-34;
  const double quarters = std::round(angle / (std::numbers::pi / 2));
  const double rest = (angle - quarters * quarter_high) - quarters * quarter_low;

  Planar series{1, 1};
  // Many angles lie on an axis, where every term would round away.
  for (int order = std::abs(rest) < 1e-9 ? 0 : 18; order > 0; order -= 2) {
    series = {1 - series.x * rest * rest / (order * (order - 1)),
              1 - series.y * rest * rest / (order * (order + 1))};
  }
  Planar unit{series.x, series.y * rest};
  for (auto left = static_cast<int>(quarters - 4 * std::floor(quarters / 4)); left > 0; --left)
    unit = {-unit.y, unit.x};
  return unit;
}

double direction_of(Planar vector) {
  if (vector.x >= 0 && vector.y == 0) return 0;
  const double on_x_axis = vector.x > 0 ? 0 : std::copysign(std::numbers::pi, vector.y);
  double angle = std::abs(vector.x) > std::abs(vector.y)
                     ? on_x_axis
                     : std::copysign(std::numbers::pi / 2, vector.y);
  // Adding the tangent of what is left cubes the error.
  for (int step = 0; step < 4; ++step) {
    const Planar guess = unit_vector(angle);
    angle += (guess.x * vector.y - guess.y * vector.x) / (guess.x * vector.x + guess.y * vector.y);
  }
  return angle;
}

double power_of_ten(int exponent) {
  double power = 1;
  for (int i = 0; i < std::abs(exponent); ++i) power *= 10;
  return exponent < 0 ? 1 / power : power;
}

void PortableFlight::fly(double turn, double arc, Planar drift) {
  const double chord = radius * (turn == 0 ? arc : 2 * unit_vector(arc / 2).y);
  moved = moved + chord * unit_vector(heading + turn * arc / 2) + drift;
  heading += turn * arc;
}

}  // namespace trochoid::detail
