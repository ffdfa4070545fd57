// RRT* round a no-fly zone in a crosswind.
#include <ompl/geometric/SimpleSetup.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>

#include <cmath>
#include <cstdio>
#include <trochoid/ompl.hpp>
#include <trochoid/ompl_nearest.hpp>

namespace ob = ompl::base;
namespace og = ompl::geometric;

int main() try {
  // RRT* warns of any distance that is not symmetric. `check_planner` says if that matters.
  ompl::msg::setLogLevel(ompl::msg::LOG_ERROR);

  const auto space = std::make_shared<trochoid::WindStateSpace>(trochoid::Wind{0, 6}, 20, 50);
  ob::RealVectorBounds bounds(2);
  bounds.setLow(-600);
  bounds.setHigh(600);
  space->setBounds(bounds);

  og::SimpleSetup setup(space);
  const ob::SpaceInformationPtr& information = setup.getSpaceInformation();
  information->setMotionValidator(std::make_shared<trochoid::WindMotionValidator>(information));
  information->setStateValidityCheckingResolution(0.002);
  setup.setStateValidityChecker([&](const ob::State* state) {
    const auto* pose = state->as<trochoid::WindStateSpace::StateType>();
    return space->satisfiesBounds(state) && std::hypot(pose->getX(), pose->getY()) > 200;
  });

  ob::ScopedState<> start(space);
  ob::ScopedState<> goal(space);
  start = {-500, 0, 0};
  goal = {500, 0, 0};
  setup.setStartAndGoalStates(start, goal);
  const auto planner = std::make_shared<og::RRTstar>(information);
  trochoid::use_nearest_by_flight_time(*planner);
  trochoid::check_planner(*planner);
  setup.setPlanner(planner);
  if (setup.solve(1.0) != ob::PlannerStatus::EXACT_SOLUTION) return 1;

  // In this space, length is time.
  const og::PathGeometric plan = trochoid::shorten_plan(setup.getSolutionPath());
  std::printf("Flight of %.1f s in %zu legs\n", plan.length(), plan.getStateCount() - 1);
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
