#include "trochoid/frames.hpp"

#include <Eigen/Geometry>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid {

WindFrameProblem to_wind_frame(const Problem& problem) {
  const Eigen::Vector2d wind = Eigen::Vector2d(problem.wind.x, problem.wind.y) / problem.airspeed;
  const double direction = wind.norm() == 0 ? 0 : std::atan2(wind.y(), wind.x());
  const Eigen::Vector2d offset(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y);
  const Eigen::Vector2d goal = Eigen::Rotation2Dd(-direction) * offset / problem.radius;
  return {goal.x(), goal.y(),
          std::remainder(detail::unwound(problem.start.heading) - direction, detail::two_pi),
          std::remainder(detail::unwound(problem.goal.heading) - direction, detail::two_pi),
          wind.norm()};
}

}  // namespace trochoid
