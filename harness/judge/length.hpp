// Answers that give a length instead of a time.
#pragma once

#include "trochoid/problem.hpp"

namespace trochoid::detail {

/// Whether a length that should be measured through the air is the optimum's over the ground.
bool is_ground_length_instead(const Problem& problem, double length, double tolerance);

/// The time that a length over the ground stands for. In wind a slower path may be the shorter, so
/// the path is recognised by its length: the optimum, or the best of one of the four words. The
/// relative error of the length carries over to the time.
double time_of_ground_length(const Problem& problem, double length, double tolerance);

}  // namespace trochoid::detail
