// Trigonometry from correctly rounded operations alone. The C library's differs in the last digit
// from one platform to the next, and a seed's problems must not.
#pragma once

#include <cmath>

namespace trochoid::detail {

struct Planar {
  double x = 0;
  double y = 0;

  double length() const { return std::sqrt(x * x + y * y); }

  friend Planar operator+(Planar a, Planar b) { return {a.x + b.x, a.y + b.y}; }
  friend Planar operator-(Planar a, Planar b) { return {a.x - b.x, a.y - b.y}; }
  friend Planar operator*(double scale, Planar v) { return {scale * v.x, scale * v.y}; }
};

/// The cosine and sine, to about 2e-16, of an angle up to 1e6.
Planar unit_vector(double angle);

/// From -pi to pi, and 0 for the zero vector.
double direction_of(Planar vector);

double power_of_ten(int exponent);

/// Flies turns and straights, in any unit of length.
struct PortableFlight {
  double radius;
  double heading;
  Planar moved = {};

  /// `arc` is in radii through the air, and the wind meanwhile adds `drift`.
  void fly(double turn, double arc, Planar drift);
};

}  // namespace trochoid::detail
