// The flights that answers are held to.
#pragma once

#include "harness/record/segments.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid::detail {

/// The flight that every right solver must match, for a valid request. It uses half of `within`,
/// which covers the rounding of each number of both poses by a tenth of it.
Segments best_flight(const Request& request);

/// The fastest of LSL, LSR, RSL and RSR, for a valid problem whose `optimum` may be known.
Path best_of_four(const Problem& problem, const Path& optimum);
Path best_of_four(const Problem& problem);

}  // namespace trochoid::detail
