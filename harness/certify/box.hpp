// The checker's bound for one box, in plain doubles, with the directions that make it best.
// Nothing here is trusted. The units and the frame are the checker's.
#pragma once

#include <cmath>
#include <complex>
#include <optional>

#include "harness/certify/checker.hpp"

namespace trochoid::detail {

using Point = std::complex<double>;

/// A limit on the headings flown, with its unit vector if it is finite.
struct Edge {
  Edge() = default;
  explicit Edge(double radians)
      : angle(radians), unit(std::isfinite(radians) ? std::polar(1.0, radians) : Point()) {}

  double angle = 0;
  Point unit = 1;
};

/// A request as one family sees it.
struct FamilyView {
  FamilyView(const Request& request, const Family& family);

  Point goal;
  Point wind;
  double wind_speed;
  double within;
  double wait;
  Edge last;
};

/// The flights that sweep all of [low, high] and never leave [lowest, highest].
struct HeadingBox {
  Edge lowest;
  Edge low;
  Edge high;
  Edge highest;
};

struct BoxBound {
  double time = 0;
  /// How much later it may truly be. That is much only where the aircraft barely gains on the wind.
  double doubt = 0;
  /// The direction that raised the time above the sweep's, if one did.
  std::optional<Point> slowest;
  /// The direction in which the goal is out of reach from then on, if there is one.
  std::optional<Point> lost;
  /// Whether that is straight into the wind.
  bool lost_upwind = false;
  /// Whether no direction raises the time further.
  bool attained = false;
  /// The velocity through the air that would then meet the goal in the time left after the sweep.
  Point errand = 0;
};

/// Stops once the time reaches `aim`.
BoxBound bound_box(const FamilyView& view, const HeadingBox& box, double aim);

/// The steps with which the checker finds the same bound.
void append_steps(Proof& proof, const HeadingBox& box, const BoxBound& bound);

}  // namespace trochoid::detail
