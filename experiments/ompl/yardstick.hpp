#pragma once

#include <span>

#include "comparison/stopwatch.hpp"

namespace trochoid::detail {

/// OMPL's `DubinsStateSpace::distance` on the problems' poses and radii, without their wind.
/// Defined only when OMPL is built in.
TimedWork ompl_dubins(std::span<const Problem> problems);

}  // namespace trochoid::detail
