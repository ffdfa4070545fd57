// Judging one answer: does the path arrive, and is it as fast as another? The equations of motion
// are integrated here with no code from the solvers.
#pragma once

#include "trochoid/path.hpp"

namespace trochoid {

/// The relative tolerance to which solvers are held, in position, heading and time.
inline constexpr double default_tolerance = 1e-9;

struct Arrival {
  /// Metres and radians by which the flight misses the goal. Infinite if a duration is negative
  /// or not finite.
  double position_error = 0;
  double heading_error = 0;
  /// Within tolerance * (radius + distance flown through the air), plus the rounding of the
  /// coordinates, and within tolerance radians.
  bool reached = false;
};

Arrival fly(const Problem& problem, const Path& path, double tolerance = default_tolerance);

/// Whether the path arrives to within rounding. The minimum time jumps with the goal, so only such
/// a path proves another one too slow: a near miss can save a whole loop.
bool arrives_exactly(const Problem& problem, const Path& path);

/// Whether `time` exceeds `best_time` by more than it takes to fly, against the wind, the error in
/// position that `fly` allows.
bool is_slower(const Problem& problem, double time, double best_time,
               double tolerance = default_tolerance);

}  // namespace trochoid
