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

/// The miss that still counts as arriving, per (1 + time). A tenth of the promised 1e-9, and far
/// above the error of a goal that was computed by flying some path.
inline constexpr double relative_slack = 1e-10;

/// Added to that, per unit of the largest coordinate: the rounding of both poses on both axes.
inline constexpr double coordinate_slack = 3 * std::numeric_limits<double>::epsilon();

/// Keeps the slack small beside the turning circle, however large the coordinates or the time.
inline constexpr double max_slack = 1e-3;

/// The miss at which iteration stops, per (1 + time): just above the noise of evaluating it.
inline constexpr double root_precision = 2e-14;

/// The miss that a path may have, as a function of its time.
class Slack {
 public:
  explicit Slack(const Problem& problem)
      : rounding_(coordinate_slack / problem.radius *
                  std::max({std::abs(problem.start.x), std::abs(problem.start.y),
                            std::abs(problem.goal.x), std::abs(problem.goal.y)})) {}

  double operator()(double time) const {
    // Only times beyond 1e11 have a rounding error that outgrows the cap.
    return std::max(std::min(relative_slack * (1 + time) + rounding_, max_slack),
                    root_precision * time);
  }

 private:
  double rounding_;
};

}  // namespace trochoid::detail
