// One run of OMPL's RRT* among round obstacles in wind.
#pragma once

#include <cstdint>
#include <vector>

#include "experiments/planning_scene.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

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

/// How the planner finds neighbours: by solving for every state, or with `NearestPoses`.
enum class NeighbourFinding { scan, nearest_poses };

/// Runs with one seed draw the same samples, whatever the solver.
PlanningRun plan_with_rrt_star(const PlanningScene& scene, const Solver& solver,
                               NeighbourFinding neighbours, std::uint64_t seed,
                               double budget_seconds);

}  // namespace trochoid::detail
