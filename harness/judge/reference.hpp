// The flights that answers are held to.
#pragma once

#include "trochoid/flight.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// The flight that every right solver must match, for a valid request. It uses half of `within`,
/// which covers the rounding of each number of both poses by a tenth of it.
Flight reference_flight(const Request& request);

/// The same, with the paper's problem left to an optimal solver of one's choice.
Flight reference_flight(const Request& request, const Solver& solver);

inline bool has_three_turns(const Path& path) { return turns(path.word)[1] != 0; }

/// The fastest of LSL, LSR, RSL and RSR, for a valid problem whose `optimum` may be known.
Path best_of_four(const Problem& problem, const Path& optimum);
Path best_of_four(const Problem& problem);

}  // namespace trochoid::detail
