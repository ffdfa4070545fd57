// How far from its goal a flight may end. The allowance is tied to the trip over the ground: one
// that grew with the distance through the air would let an aircraft arrive by hovering in a
// headwind.
#pragma once

#include <span>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The metres that `fly` allows a flight of this time: the tolerance times the radius plus the
/// trip, and the rounding of the coordinates and of so long a flight.
double allowed_miss(const Problem& problem, double time, double tolerance);

/// The same with rounding up to a millionth of the trip. Between the two, doubles cannot tell an
/// arrival from a miss.
double settled_miss(const Problem& problem, double time, double tolerance);

/// Whether a flight arrives without the slack that solvers take, but for so many roundings of the
/// largest coordinate. Only such a flight proves another slow: a near miss can save a whole loop.
bool ends_exactly(const Request& request, std::span<const Segment> segments, double roundings);

}  // namespace trochoid::detail
