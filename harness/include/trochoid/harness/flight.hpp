// Judging one answer: does the path arrive, and is it as fast as another? The equations of motion
// are integrated here with no code from the solvers.
#pragma once

#include <span>

#include "trochoid/flight.hpp"
#include "trochoid/path.hpp"

namespace trochoid {

/// The relative tolerance to which solvers are held, in position, heading and time.
inline constexpr double default_tolerance = 1e-9;

struct Arrival {
  /// Metres and radians by which the flight misses the goal. Infinite if a duration is negative
  /// or not finite.
  double position_error = 0;
  double heading_error = 0;
  /// Within tolerance * (radius + the trip over the ground), plus the rounding of the coordinates
  /// and of the flight, and within tolerance radians. docs/findings.md has the details.
  bool reached = false;
};

Arrival fly(const Problem& problem, const Path& path, double tolerance = default_tolerance);

/// Whether the path arrives to within rounding. The minimum time jumps with the goal, so only such
/// a path proves another one too slow: a near miss can save a whole loop.
bool arrives_exactly(const Problem& problem, const Path& path);

/// Whether `time` exceeds `best_time` by more than it can take to make up the miss that `fly`
/// allows. Where the best path is known, `time_allowance` is sharper.
bool is_slower(const Problem& problem, double time, double best_time,
               double tolerance = default_tolerance);

/// How a flight meets a request's terms.
struct Fulfilment {
  /// As from `fly`, with the request's `within` allowed on top. A free heading has no error.
  Arrival arrival;
  /// By which it comes before `not_before`, or before the climb or descent can be over.
  double seconds_early = 0;
  /// Early by at most tolerance * (its time + radius / airspeed).
  bool in_time = false;

  bool met() const { return arrival.reached && in_time; }
};

/// `fly` for any request and any number of segments.
Fulfilment fly_request(const Request& request, std::span<const Segment> segments,
                       double tolerance = default_tolerance);

/// The seconds by which a flight may be later than `best` and not count as slower: the time it
/// takes to make up the miss that `fly_request` allows, at the speed over the ground along the
/// nose on `best`'s longest straight.
double time_allowance(const Request& request, std::span<const Segment> best,
                      double tolerance = default_tolerance);

}  // namespace trochoid
