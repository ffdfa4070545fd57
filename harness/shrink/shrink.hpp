// Making a problem easy to read while it goes on failing. `clutter` is the one measure of which is
// simpler, and every step lowers it, so shrinking ends. It ends at a fixed point: no step from the
// result still fails. Whether a step has slid into another fault is for the caller to say.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "trochoid/problem.hpp"

namespace trochoid::detail {

/// The ten numbers that state a problem, in the order of a problem file.
std::array<double*, 10> numbers_in(Problem& problem);

/// Unlike `==`, this tells -0 from 0.
bool is_identical(const Problem& a, const Problem& b);

/// About the characters that its numbers take. Zeros, and a radius and airspeed of 1, take least.
int clutter(Problem problem);

/// The valid problems that are one step away and have less clutter, the least first. A step moves
/// the start to the origin, changes the units, turns the axes, stills the wind, or drops digits.
std::vector<Problem> simpler_problems(const Problem& problem);

Problem shrink(Problem problem, const std::function<bool(const Problem&)>& fails_the_same_way);

}  // namespace trochoid::detail
