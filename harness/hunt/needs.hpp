// What a fault needs, read from the experiments around its example.
//
// A condition in a solver's code shows as a quantity that stays within bounds on the failing
// trials, and is outside them on many that pass, however near those are. So we take the quantity
// whose bounds rule out the most passes, set those passes aside, and repeat. A need is told only if
// it was tested on the example itself: changed in that alone, the solver is right.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/hunt/variation.hpp"

namespace trochoid::detail::hunting {

struct Need {
  const Quantity* quantity;
  /// Either may be infinite. For an angle they may lie beyond one turn.
  Interval bounds;
  /// The round number that the bounds close in on, if they do.
  std::optional<double> landmark = {};
  /// Whether the bound is the fault's own, and does not just happen to enclose the trials.
  bool delimits = false;
  /// Whether it keeps a feature among its unusual values.
  bool is_unusual = false;
  /// The example, changed so that it lacks this and passes. Without one, the need is not told.
  std::optional<Problem> passing = {};

  bool met_by(const Geometry& geometry) const;
  bool is_thin() const;
};

/// Such as "wind under 0.0001 of the airspeed".
std::string describe(const Need& need);

struct Explanation {
  /// Those that rule out the most come first.
  std::vector<Need> needs;
  /// The fewest of them that mark the fault's region off. Zero if its border follows no quantity.
  std::size_t delimiting = 0;
  std::optional<Cell> cell;
  std::optional<Problem> nearest_pass;
  /// Other problems that fail in the same way and beyond rounding, with no gap on the way there.
  std::vector<Geometry> failing;
};

/// A failure apart from the example does not refute a need if it `is_known` as another fault's.
Explanation explain(const Variation& variation, const Features& features,
                    const std::function<bool(const Geometry&)>& is_known);

}  // namespace trochoid::detail::hunting
