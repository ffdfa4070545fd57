// Planners must grow the same trees with our neighbours as with OMPL's exact scan.
#include <gtest/gtest.h>
#include <ompl/base/PlannerData.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/datastructures/NearestNeighborsLinear.h>
#include <ompl/geometric/planners/rrt/LazyRRT.h>
#include <ompl/geometric/planners/rrt/RRT.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>
#include <ompl/geometric/planners/sst/SST.h>

#include <cmath>
#include <set>

#include "trochoid/ompl_nearest.hpp"

namespace trochoid::test {
namespace {

namespace base = ompl::base;
namespace geometric = ompl::geometric;

base::SpaceInformationPtr airspace_with_a_tower() {
  const auto space = std::make_shared<WindStateSpace>(Wind{4, -6}, 20, 60);
  base::RealVectorBounds bounds(2);
  bounds.setLow(-600);
  bounds.setHigh(600);
  space->setBounds(bounds);
  auto information = std::make_shared<base::SpaceInformation>(space);
  information->setMotionValidator(std::make_shared<WindMotionValidator>(information));
  information->setStateValidityChecker([](const base::State* state) {
    const auto* pose = state->as<WindStateSpace::StateType>();
    return std::hypot(pose->getX(), pose->getY()) > 300;
  });
  information->setup();
  return information;
}

// The states that the planner holds after a fixed number of iterations.
template <class Planner>
std::multiset<std::vector<double>> grown_tree(bool by_flight_time,
                                              void (*configure)(Planner&) = nullptr) {
  ompl::msg::setLogLevel(ompl::msg::LOG_NONE);
  ompl::RNG::setSeed(7);
  const base::SpaceInformationPtr information = airspace_with_a_tower();
  base::ScopedState<> start(information);
  base::ScopedState<> goal(information);
  start = std::vector<double>{-500, 0, 3};
  goal = std::vector<double>{500, 0, 3};
  const auto task = std::make_shared<base::ProblemDefinition>(information);
  task->setStartAndGoalStates(start, goal);
  task->setOptimizationObjective(
      std::make_shared<base::PathLengthOptimizationObjective>(information));

  Planner planner(information);
  planner.setProblemDefinition(task);
  planner.setRange(4);
  if (configure != nullptr) configure(planner);
  if (by_flight_time) {
    use_nearest_by_flight_time(planner);
  } else {
    planner.template setNearestNeighbors<ompl::NearestNeighborsLinear>();
  }
  int iterations = 0;
  planner.solve(base::PlannerTerminationCondition([&] { return ++iterations > 300; }));

  base::PlannerData data(information);
  planner.getPlannerData(data);
  std::multiset<std::vector<double>> states;
  for (unsigned i = 0; i < data.numVertices(); ++i)
    states.insert(base::ScopedState<>(start.getSpace(), data.getVertex(i).getState()).reals());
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
