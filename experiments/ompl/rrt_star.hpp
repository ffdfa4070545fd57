// One run of OMPL's RRT* among round obstacles in wind.
#pragma once

#include <cstdint>
#include <vector>

#include "trochoid/solver.hpp"

namespace trochoid::detail {

struct Obstacle {
  double x;
  double y;
  double radius;
};

struct PlanningScene {
  /// From the start to the goal, as if there were no obstacles.
  Problem mission;
  /// The flight stays within 0 and these.
  double width;
  double height;
  std::vector<Obstacle> obstacles;

  /// Metres to the nearest obstacle or edge.
  double clearance(double x, double y) const;
};

struct Leg {
  Problem problem;
  Path path;
};

struct Plan {
  double found_after_seconds;
  std::vector<Leg> legs;

  double flight_time() const;
};

struct PlanningRun {
  /// Each plan that improved on the one before, within the budget.
  std::vector<Plan> plans;
  unsigned iterations;
};

/// Runs with one seed draw the same samples, whatever the solver.
PlanningRun plan_with_rrt_star(const PlanningScene& scene, const Solver& solver, std::uint64_t seed,
                               double budget_seconds);

}  // namespace trochoid::detail
