// The vector code behind `flight_times`.
#pragma once

#include <span>

#include "trochoid/flight_times.hpp"

namespace trochoid::detail {

/// Every pair must be a valid problem, and `seconds` must have room for them all.
void fill_time_table(std::span<const Pose> starts, std::span<const Pose> goals,
                     const Conditions& conditions, double* seconds);

}  // namespace trochoid::detail
