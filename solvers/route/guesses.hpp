// Between points that are close, only a sliver of headings avoids a loop, and an even grid can miss
// all of it. These guesses lie in such slivers.
#pragma once

#include <span>

#include "solvers/route/leg.hpp"
#include "trochoid/route.hpp"

namespace trochoid::detail {

/// Likely headings at `points[index]`, in no order. Leg i runs from point i to the next.
Headings guess_headings(std::span<const RoutePoint> points, std::span<const RouteLeg> legs,
                        std::size_t index);

}  // namespace trochoid::detail
