// Tables of flight times from many poses to many, for roadmaps and tours (docs/planners.md).
#pragma once

#include <span>
#include <vector>

#include "trochoid/problem.hpp"

namespace trochoid {

/// One wind and one aircraft: what a `Problem` holds besides its poses.
struct Conditions {
  Wind wind;
  double airspeed = 0;
  double radius = 0;
};

/// The seconds that `solve_direct` takes from `starts[i]` to `goals[j]`, at `i * goals.size() + j`.
/// Throws std::invalid_argument, naming the cause and the pose, if any pair is not a valid problem.
std::vector<double> flight_times(std::span<const Pose> starts, std::span<const Pose> goals,
                                 const Conditions& conditions);

/// The same, into a table of the right size. It allocates nothing.
void flight_times(std::span<const Pose> starts, std::span<const Pose> goals,
                  const Conditions& conditions, std::span<double> seconds);

}  // namespace trochoid
