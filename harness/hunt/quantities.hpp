// Numbers that a solver may work out on its way, and compare with a constant.
#pragma once

#include <span>
#include <string_view>

#include "harness/shrink/moves.hpp"

namespace trochoid::detail::hunting {

struct Quantity {
  /// Around a value: "wind" is "under 0.1" "of the airspeed".
  std::string_view subject;
  std::string_view unit;
  /// May be `meaningless`.
  double (*measure)(const Geometry&);
  /// Whether values a whole turn apart are the same.
  bool wraps = unit == "rad";

  /// How far a value is above a landmark, the short way round if it wraps.
  double excess(double value, double landmark) const;
};

/// Those that cannot be set directly, so that the hunt reaches a value by bisection.
std::span<const Quantity> derived_quantities();

}  // namespace trochoid::detail::hunting
