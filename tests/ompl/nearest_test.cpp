// Planners must grow the same trees with our neighbours as with OMPL's exact scan.
#include <gtest/gtest.h>
#include <ompl/base/PlannerData.h>
#include <ompl/datastructures/NearestNeighborsLinear.h>
#include <ompl/geometric/planners/rrt/LazyRRT.h>
#include <ompl/geometric/planners/rrt/RRT.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>
#include <ompl/geometric/planners/sst/SST.h>

#include <set>

#include "tests/ompl/airspace.hpp"
#include "trochoid/ompl_nearest.hpp"

namespace trochoid::test {
namespace {

namespace base = ompl::base;
namespace geometric = ompl::geometric;

// The states that the planner holds after a fixed number of iterations.
template <class Planner>
std::multiset<std::vector<double>> grown_tree(bool by_flight_time,
                                              void (*configure)(Planner&) = nullptr) {
  const base::ProblemDefinitionPtr task = flight_past_a_zone();
  const base::SpaceInformationPtr& information = task->getSpaceInformation();
  Planner planner(information);
  planner.setProblemDefinition(task);
  planner.setRange(4);
  if (configure != nullptr) configure(planner);
  if (by_flight_time) {
    use_nearest_by_flight_time(planner);
  } else {
    planner.template setNearestNeighbors<ompl::NearestNeighborsLinear>();
  }
  plan_for(planner, 300);

  base::PlannerData data(information);
  planner.getPlannerData(data);
  std::multiset<std::vector<double>> states;
  for (unsigned i = 0; i < data.numVertices(); ++i)
    states.insert(
        base::ScopedState<>(information->getStateSpace(), data.getVertex(i).getState()).reals());
  EXPECT_GT(states.size(), 5U) << planner.getName();
  return states;
}

TEST(WindNeighbors, PlannersGrowTheSameTreesAsWithAScan) {
  EXPECT_EQ(grown_tree<geometric::RRT>(true), grown_tree<geometric::RRT>(false));
  EXPECT_EQ(grown_tree<geometric::RRTstar>(true), grown_tree<geometric::RRTstar>(false));
  EXPECT_EQ(grown_tree<geometric::RRTConnect>(true), grown_tree<geometric::RRTConnect>(false));
  // These two also remove nodes.
  EXPECT_EQ(grown_tree<geometric::LazyRRT>(true), grown_tree<geometric::LazyRRT>(false));
  EXPECT_EQ(grown_tree<geometric::SST>(true), grown_tree<geometric::SST>(false));
  const auto by_radius = [](geometric::RRTstar& planner) { planner.setKNearest(false); };
  EXPECT_EQ(grown_tree<geometric::RRTstar>(true, by_radius),
            grown_tree<geometric::RRTstar>(false, by_radius));
}

// Twice the flight time.
struct DoubledTime : base::PathLengthOptimizationObjective {
  using PathLengthOptimizationObjective::PathLengthOptimizationObjective;
  base::Cost motionCost(const base::State* from, const base::State* to) const override {
    ++calls;
    return base::Cost(2 * si_->distance(from, to));
  }
  mutable int calls = 0;
};

// In the order of SimpleSetup, which hands over the problem last. Returns how often the planner
// asked the problem's objective for a cost.
template <class Planner>
int costs_asked_when_the_problem_comes_last() {
  const base::ProblemDefinitionPtr task = flight_past_a_zone();
  Planner planner(task->getSpaceInformation());
  use_nearest_by_flight_time(planner);
  EXPECT_EQ(planner.getProblemDefinition(), nullptr);
  const auto objective = std::make_shared<DoubledTime>(task->getSpaceInformation());
  task->setOptimizationObjective(objective);
  planner.setProblemDefinition(task);
  EXPECT_EQ(plan_for(planner, 500), base::PlannerStatus::EXACT_SOLUTION) << planner.getName();
  return objective->calls;
}

TEST(WindNeighbors, MayBeChosenBeforeThereIsAProblem) {
  EXPECT_GT(costs_asked_when_the_problem_comes_last<geometric::SST>(), 0);
  EXPECT_GT(costs_asked_when_the_problem_comes_last<geometric::RRTstar>(), 0);
  EXPECT_EQ(costs_asked_when_the_problem_comes_last<geometric::RRT>(), 0);
  EXPECT_EQ(costs_asked_when_the_problem_comes_last<geometric::RRTConnect>(), 0);
  EXPECT_EQ(costs_asked_when_the_problem_comes_last<geometric::LazyRRT>(), 0);
}

struct TreeNode {
  const base::State* state;
};

TEST(WindNeighbors, FollowThePlannersDirectionAndRefuseOtherDistances) {
  const auto space = std::make_shared<WindStateSpace>(Wind{4, 0}, 20, 60);
  std::vector<base::ScopedState<>> states(3, base::ScopedState<>(space));
  states[0] = std::vector<double>{0, 0, 0};
  states[1] = std::vector<double>{-50, 0, 0};
  states[2] = std::vector<double>{50, 0, 0};
  TreeNode query{states[0].get()};
  TreeNode behind{states[1].get()};
  TreeNode ahead{states[2].get()};
  detail::space_for_neighbors = space;
  detail::WindNearestNeighbors<TreeNode*> nodes;
  nodes.add({&behind, &ahead});

  nodes.setDistanceFunction([&](auto* a, auto* b) { return space->distance(a->state, b->state); });
  EXPECT_EQ(nodes.nearest(&query), &behind);
  nodes.setDistanceFunction([&](auto* a, auto* b) { return space->distance(b->state, a->state); });
  EXPECT_EQ(nodes.nearest(&query), &ahead);
  EXPECT_TRUE(nodes.remove(&ahead));
  EXPECT_FALSE(nodes.remove(&ahead));
  EXPECT_EQ(nodes.nearest(&query), &behind);
  nodes.setDistanceFunction([](auto* /*a*/, auto* /*b*/) { return 1.0; });
  EXPECT_THROW(nodes.nearest(&query), std::invalid_argument);
  nodes.clear();
  EXPECT_THROW(nodes.nearest(&query), ompl::Exception);

  geometric::RRT still(
      std::make_shared<base::SpaceInformation>(std::make_shared<base::SE2StateSpace>()));
  EXPECT_THROW(use_nearest_by_flight_time(still), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
