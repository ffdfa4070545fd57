// A flight past a round no-fly zone, for OMPL's planners.
#pragma once

#include <ompl/base/ScopedState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>

#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "trochoid/ompl.hpp"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace trochoid::test {

inline constexpr double zone_radius = 300;

inline double metres_from_zone(const ompl::base::State* state) {
  const auto* pose = state->as<WindStateSpace::StateType>();
  return std::hypot(pose->getX(), pose->getY()) - zone_radius;
}

/// With OMPL's default resolution. It also silences OMPL, and seeds it.
inline ompl::base::ProblemDefinitionPtr flight_past_a_zone(Wind wind = {4, -6}) {
  namespace base = ompl::base;
  ompl::msg::setLogLevel(ompl::msg::LOG_NONE);
  ompl::RNG::setSeed(7);
  const auto space = std::make_shared<WindStateSpace>(wind, 20, 60);
  base::RealVectorBounds bounds(2);
  bounds.setLow(-600);
  bounds.setHigh(600);
  space->setBounds(bounds);
  const auto information = std::make_shared<base::SpaceInformation>(space);
  information->setMotionValidator(std::make_shared<WindMotionValidator>(information));
  information->setStateValidityChecker(
      [](const base::State* state) { return metres_from_zone(state) > 0; });
  information->setup();

  base::ScopedState<> start(information);
  base::ScopedState<> goal(information);
  start = std::vector<double>{-500, 0, 3};
  goal = std::vector<double>{500, 0, 3};
  auto task = std::make_shared<base::ProblemDefinition>(information);
  task->setStartAndGoalStates(start, goal);
  task->setOptimizationObjective(
      std::make_shared<base::PathLengthOptimizationObjective>(information));
  return task;
}

/// Stops by a count and not by the clock, so that every run is the same.
inline ompl::base::PlannerStatus plan_for(ompl::base::Planner& planner, int iterations) {
#ifdef __SANITIZE_ADDRESS__
  // OMPL's SST never frees the states that it propagates to.
  std::optional<__lsan::ScopedDisabler> leaks_allowed;
  if (planner.getName() == "SST") leaks_allowed.emplace();
#endif
  return planner.solve(ompl::base::PlannerTerminationCondition([&] { return --iterations < 0; }));
}

}  // namespace trochoid::test
