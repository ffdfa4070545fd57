// The solvers' tolerances, in radii. The minimum time jumps with the goal, so a path that arrives
// within rounding error must be accepted: otherwise a goal straight ahead, or on the turning
// circle, costs a needless loop.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "trochoid/problem.hpp"

namespace trochoid::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The miss that still counts as arriving, per (1 + trip). A tenth of the promised 1e-9, and far
/// above the error of a goal that was computed by flying some path.
inline constexpr double relative_slack = 1e-10;

/// The trip is the time, but at most the goal's distance and this much for turning. Against a wind
/// near the airspeed, a slack that grew with the time would leave the aircraft short of its goal.
inline constexpr double detour = 25;

/// Added to that, per unit of the largest coordinate: the rounding of both poses on both axes.
inline constexpr double coordinate_slack = 3 * std::numeric_limits<double>::epsilon();

/// Keeps the slack small beside the turning circle, however large the coordinates or the time.
inline constexpr double max_slack = 1e-3;

/// The miss at which iteration stops, per (1 + time): just above the noise of evaluating it.
inline constexpr double root_precision = 2e-14;

/// Per unit of time, the most that iteration may leave on a very long flight, as against a wind
/// near the airspeed. There a miss is allowed only for rounding, which is about three times this.
inline constexpr double long_flight_precision = 2e-15;

/// The miss that a path may have, as a function of its time.
class Slack {
 public:
  explicit Slack(const Problem& problem)
      : rounding_(coordinate_slack / problem.radius *
                  std::max({std::abs(problem.start.x), std::abs(problem.start.y),
                            std::abs(problem.goal.x), std::abs(problem.goal.y)})),
        longest_trip_(detour + (std::abs(problem.goal.x - problem.start.x) +
                                std::abs(problem.goal.y - problem.start.y)) /
                                   problem.radius) {}

  double operator()(double time) const {
    const double slack = relative_slack * (1 + std::min(time, longest_trip_)) + rounding_;
    // Only a flight far longer than its trip has a rounding error that outgrows this.
    return std::max(std::min(slack, max_slack), root_precision * time);
  }

 private:
  double rounding_;
  double longest_trip_;
};

}  // namespace trochoid::detail
