#include "experiments/ompl/rrt_star.hpp"

#include <ompl/base/ScopedState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/datastructures/NearestNeighborsLinear.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <numeric>

#include "trochoid/ompl.hpp"
#include "trochoid/ompl_nearest.hpp"

namespace trochoid::detail {
namespace {

namespace ob = ompl::base;

// Checks are this far apart in time, and the planner keeps enough clear to cover the gaps.
constexpr double seconds_between_checks = 0.25;

// OMPL's linear search solves again for each comparison of its sort, which would be unfair to the
// slow solvers. This one solves once for each state.
template <class Motion>
class NearestBySolvingOnce : public ompl::NearestNeighborsLinear<Motion> {
 public:
  void nearestK(const Motion& query, std::size_t count,
                std::vector<Motion>& nearest) const override {
    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t i = 0; i < this->data_.size(); ++i)
      ranked.emplace_back(this->distFun_(this->data_[i], query), i);
    nearest.resize(std::min(count, ranked.size()));
    std::partial_sort(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(nearest.size()),
                      ranked.end());
    for (std::size_t i = 0; i < nearest.size(); ++i) nearest[i] = this->data_[ranked[i].second];
  }
};

ob::SpaceInformationPtr describe_airspace(const PlanningScene& scene,
                                          const std::shared_ptr<WindStateSpace>& space) {
  ob::RealVectorBounds bounds(2);
  bounds.setLow(0);
  bounds.setHigh(0, scene.width);
  bounds.setHigh(1, scene.height);
  space->setBounds(bounds);
  auto information = std::make_shared<ob::SpaceInformation>(space);
  const double margin = scene.mission.airspeed * seconds_between_checks;
  information->setStateValidityChecker([&scene, margin](const ob::State* state) {
    const auto* pose = state->as<WindStateSpace::StateType>();
    return scene.clearance(pose->getX(), pose->getY()) > margin;
  });
  information->setMotionValidator(std::make_shared<WindMotionValidator>(information));
  const double top_speed =
      scene.mission.airspeed + std::hypot(scene.mission.wind.x, scene.mission.wind.y);
  information->setStateValidityCheckingResolution(seconds_between_checks * top_speed /
                                                  std::hypot(scene.width, scene.height));
  information->setup();
  return information;
}

}  // namespace

double Plan::flight_time() const {
  return std::accumulate(legs.begin(), legs.end(), 0.0,
                         [](double sum, const Leg& leg) { return sum + leg.path.time(); });
}

PlanningRun plan_with_rrt_star(const PlanningScene& scene, const Solver& solver,
                               NeighbourFinding neighbours, std::uint64_t seed,
                               double budget_seconds) {
  // OMPL would warn that it is being seeded again, and that the distance is not symmetric.
  ompl::msg::setLogLevel(ompl::msg::LOG_NONE);
  ompl::RNG::setSeed(1 + seed % 1'000'000'007);
  const Problem& mission = scene.mission;
  const auto space =
      std::make_shared<WindStateSpace>(mission.wind, mission.airspeed, mission.radius, solver);
  const ob::SpaceInformationPtr information = describe_airspace(scene, space);

  ob::ScopedState<> start(space);
  ob::ScopedState<> goal(space);
  start = {mission.start.x, mission.start.y, mission.start.heading};
  goal = {mission.goal.x, mission.goal.y, mission.goal.heading};
  const auto task = std::make_shared<ob::ProblemDefinition>(information);
  task->setStartAndGoalStates(start, goal);
  task->setOptimizationObjective(
      std::make_shared<ob::PathLengthOptimizationObjective>(information));

  const auto started = std::chrono::steady_clock::now();
  const auto elapsed = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  };
  PlanningRun run{};
  // RRT* reports the states between the goal and the start, backwards.
  task->setIntermediateSolutionCallback(
      [&](const ob::Planner*, std::vector<const ob::State*> states, ob::Cost) {
        if (elapsed() > budget_seconds) return;
        states.insert(states.begin(), goal.get());
        states.push_back(start.get());
        Plan plan{elapsed(), {}};
        for (std::size_t i = states.size() - 1; i > 0; --i)
          plan.legs.push_back({space->problem(states[i], states[i - 1]), {}});
        run.plans.push_back(std::move(plan));
      });

  ompl::geometric::RRTstar planner(information);
  planner.setProblemDefinition(task);
  if (neighbours == NeighbourFinding::scan) {
    planner.setNearestNeighbors<NearestBySolvingOnce>();
  } else {
    use_nearest_by_flight_time(planner);
  }
  check_planner(planner);
  planner.solve(ob::PlannerTerminationCondition([&] { return elapsed() > budget_seconds; }));
  run.iterations = planner.numIterations();
  // Solved once the clock has stopped, so that recording a plan costs the planner nothing.
  for (Plan& plan : run.plans) {
    for (Leg& leg : plan.legs) leg.path = solver.solve(leg.problem).path;
  }
  return run;
}

}  // namespace trochoid::detail
