// The parts of `solve_flight`. docs/flights.md gives the arguments on which they rest.
#pragma once

#include <optional>

#include "solvers/flight/segments.hpp"
#include "solvers/flight/view.hpp"

namespace trochoid::detail::flight {

/// Offers the paths on which the goal comes into reach: of the six words, or for a free heading, of
/// a turn and a straight, or two turns. A path is left out if rounding makes an arc negative.
void offer_six_words(const Views& views, Earliest& earliest);
void offer_free_words(const Views& views, Earliest& earliest);

/// From the start's heading to the goal's, without wrapping. Zero if the heading is free.
struct NetTurn {
  double angle = 0;
  /// The heading halfway through it.
  Vector bisector{1, 0};
};

/// Offers, among `times`, the LSR of this net turn, or the LS if the heading is free. It can only
/// win while the goal is on the left of the bisector.
void offer_cross_tangents(const View& view, const NetTurn& net, Interval times, Earliest& earliest);

/// The miss that counts as arriving, in radii and radians.
struct Tolerance {
  double position = 0;
  double heading = 0;
};

/// Offers the paths on which the goal grazes what is in reach, where the minimum time jumps.
void offer_near_misses(const Views& views, Tolerance tolerance, Earliest& earliest);

/// A path of exactly this time that ends within `tolerance` radii of the goal, if there is one.
std::optional<Segments> path_lasting(const Views& views, double time, double tolerance);

}  // namespace trochoid::detail::flight
