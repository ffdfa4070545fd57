#pragma once

#include "trochoid/problem.hpp"

namespace trochoid::detail {

/// The metres by which `fly` lets a flight of this time miss its goal.
double allowed_miss(const Problem& problem, double time, double tolerance);

}  // namespace trochoid::detail
