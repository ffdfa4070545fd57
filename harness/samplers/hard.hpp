// Problems aimed at the places where solvers break, for the sampler `hard`, the hunt and the
// properties. The same choices give the same problem on every platform.
#pragma once

#include "harness/samplers/choices.hpp"
#include "trochoid/path.hpp"

namespace trochoid::detail {

/// A start, a wind, an airspeed and a radius, in everyday units.
Problem hard_conditions(Choices& choices, bool still_air = false);

/// One of the four words, or of all six, whose segments often vanish or near a half or whole turn.
/// A straight is up to 10^`decades` radii long.
Path hard_path(Choices& choices, const Problem& conditions, bool three_turns_too, int decades);

/// At the end of a hard path, or at a telling distance and bearing when it sets out or when it is
/// met, or with tangent turning circles, or drifting past the start, or on a grid.
Pose hard_goal(Choices& choices, const Problem& conditions, int decades);

/// A valid problem from all of these, and sometimes in extreme units, at map coordinates, or with
/// headings beyond one turn.
Problem hard_problem(Choices& choices, bool still_air = false);

/// Where a path leads from the problem's start.
Pose end_of(const Problem& problem, const Path& path);

}  // namespace trochoid::detail
