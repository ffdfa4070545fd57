// The cheapest route over given candidate headings at each point, by dynamic programming.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "solvers/route/leg.hpp"

namespace trochoid::detail {

struct HeadingChoice {
  /// In rising order.
  Headings headings;
  /// To which edges between them are located.
  double precision = 0;
  /// The best heading so far.
  std::optional<double> incumbent = {};
  /// Those among them to which near misses are sought, if not all. No table ranks such flights.
  Headings for_near_misses = {};
};

/// The candidates at a point, counted from 0. Leg i runs from point i to the next.
using HeadingChoices = std::function<HeadingChoice(std::size_t point)>;

/// A heading for each point, or for those before the first that no flight reaches. The last point
/// of a closed route is the first again, and gets its heading.
Headings cheapest_headings(std::span<const RouteLeg> legs, const HeadingChoices& choices,
                           bool closed);

}  // namespace trochoid::detail
