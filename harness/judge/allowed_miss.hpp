// How far from its goal a flight may end. The allowance is tied to the trip over the ground: one
// that grew with the distance through the air would let an aircraft arrive by hovering in a
// headwind.
#pragma once

#include <span>

#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {

struct AllowedMiss {
  /// For a flight of this time.
  AllowedMiss(const Problem& problem, double time, double tolerance);

  /// The tolerance times the radius plus the trip, and the rounding of the coordinates and of so
  /// long a flight.
  double metres;
  /// The same with rounding up to a millionth of the trip. Between the two, doubles cannot tell an
  /// arrival from a miss.
  double settled;

  /// `settled`, but beyond a millimetre under half the length of the best flight, unless that
  /// misses by nearly as much. Otherwise a radius that dwarfs the trip would let a flight go
  /// nowhere.
  double settled_beside(const Request& request, std::span<const Segment> best) const;
};

/// `fly_request`, with the allowance for this flight at hand.
Fulfilment fly_within(const AllowedMiss& allowed, const Request& request,
                      std::span<const Segment> segments, double tolerance);

/// Whether a flight arrives without the slack that solvers take, but for so many roundings of the
/// largest coordinate. Only such a flight proves another slow: a near miss can save a whole loop.
bool ends_exactly(const Request& request, std::span<const Segment> segments, double roundings);

}  // namespace trochoid::detail
