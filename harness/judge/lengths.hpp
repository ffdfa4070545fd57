// An answer that is only a length over the ground.
#pragma once

#include "trochoid/problem.hpp"

namespace trochoid::detail {

/// The time of the path that it stands for.
double time_of_ground_length(const Problem& problem, double length, double tolerance);

/// Whether a length that is wrong through the air would be right over the ground.
bool is_ground_length_instead(const Problem& problem, double length, double tolerance);

}  // namespace trochoid::detail
