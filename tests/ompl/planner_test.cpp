// Plans must stay out of obstacles in any wind, and planners that would not are refused.
#include <gtest/gtest.h>
#include <ompl/base/DiscreteMotionValidator.h>
#include <ompl/base/PlannerData.h>
#include <ompl/geometric/PathGeometric.h>
#include <ompl/geometric/PathSimplifier.h>
#include <ompl/geometric/planners/kpiece/KPIECE1.h>
#include <ompl/geometric/planners/rlrt/BiRLRT.h>
#include <ompl/geometric/planners/rrt/LazyRRT.h>
#include <ompl/geometric/planners/rrt/RRT.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>
#include <ompl/geometric/planners/rrt/RRTsharp.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>
#include <ompl/geometric/planners/rrt/SORRTstar.h>
#include <ompl/geometric/planners/rrt/VFRRT.h>
#include <ompl/geometric/planners/sst/SST.h>

#include <algorithm>
#include <numbers>
#include <string>

#include "tests/ompl/airspace.hpp"

namespace trochoid::test {
namespace {

namespace ob = ompl::base;
namespace og = ompl::geometric;

// OMPL's default resolution is a hundredth of the bounds' diagonal.
constexpr double default_spacing = 12 * std::numbers::sqrt2;

// The widest step over the ground between the checks of a motion along the x axis.
template <class Validator>
double widest_step(double tailwind) {
  const ob::SpaceInformationPtr information =
      flight_past_a_zone({tailwind, 0})->getSpaceInformation();
  std::vector<double> checked{-500};
  information->setStateValidityChecker([&](const ob::State* state) {
    checked.push_back(state->as<WindStateSpace::StateType>()->getX());
    return true;
  });
  ob::ScopedState<> from(information);
  ob::ScopedState<> to(information);
  from = std::vector<double>{-500, 0, 0};
  to = std::vector<double>{500, 0, 0};
  EXPECT_TRUE(Validator(information).checkMotion(from.get(), to.get()));
  std::sort(checked.begin(), checked.end());
  double widest = 0;
  for (std::size_t i = 1; i < checked.size(); ++i)
    widest = std::max(widest, checked[i] - checked[i - 1]);
  return widest;
}

TEST(WindChecks, AreSpacedOverTheGroundInAnyWind) {
  for (const double tailwind : {0.0, 6.0, 18.0, 19.99}) {
    for (const double step : {widest_step<WindMotionValidator>(tailwind),
                              widest_step<ob::DiscreteMotionValidator>(tailwind)}) {
      EXPECT_LE(step, default_spacing) << tailwind;
      EXPECT_GT(step, 0.95 * default_spacing) << tailwind;
    }
  }
  EXPECT_LE(widest_step<WindMotionValidator>(-18), default_spacing);
}

// Negative if the path cuts into the zone.
double least_clearance(const og::PathGeometric& path) {
  const ob::StateSpacePtr& space = path.getSpaceInformation()->getStateSpace();
  ob::ScopedState<> state(space);
  double least = zone_radius;
  for (unsigned leg = 1; leg < path.getStateCount(); ++leg) {
    for (int step = 0; step <= 400; ++step) {
      space->interpolate(path.getState(leg - 1), path.getState(leg), step / 400.0, state.get());
      least = std::min(least, metres_from_zone(state.get()));
    }
  }
  return least;
}

template <class Planner>
void expect_a_clear_plan(Wind wind, int iterations = 500) {
  const ob::ProblemDefinitionPtr task = flight_past_a_zone(wind);
  Planner planner(task->getSpaceInformation());
  SCOPED_TRACE(planner.getName() + " in a wind of " + std::to_string(wind.x));
  planner.setProblemDefinition(task);
  EXPECT_NO_THROW(check_planner(planner));
  ASSERT_EQ(plan_for(planner, iterations), ob::PlannerStatus::EXACT_SOLUTION);
  // Between two checks, a curve can graze the zone.
  EXPECT_GT(least_clearance(*task->getSolutionPath()->as<og::PathGeometric>()), -1);
}

TEST(WindPlanners, ThoseAcceptedFlyClearEvenInATailwindOf18) {
  // For those that stop at their first plan.
  constexpr int until_found = 100'000;
  for (const Wind wind : {Wind{4, -6}, Wind{18, 0}}) {
    expect_a_clear_plan<og::RRT>(wind, until_found);
    expect_a_clear_plan<og::RRTstar>(wind);
    expect_a_clear_plan<og::RRTConnect>(wind, until_found);
    expect_a_clear_plan<og::LazyRRT>(wind, until_found);
    expect_a_clear_plan<og::SST>(wind);
    expect_a_clear_plan<og::KPIECE1>(wind, until_found);
  }
}

TEST(WindPlanners, APlanThatIgnoresTheZoneWouldBeNoticed) {
  const ob::ProblemDefinitionPtr task = flight_past_a_zone();
  ob::ScopedState<> beyond(task->getSpaceInformation());
  beyond = std::vector<double>{500, 0, 0};
  EXPECT_LT(least_clearance({task->getSpaceInformation(), task->getStartState(0), beyond.get()}),
            -100);
}

TEST(WindPlanners, Kpiece1ReadsItsRangeInSeconds) {
  const ob::ProblemDefinitionPtr task = flight_past_a_zone();
  const ob::SpaceInformationPtr& information = task->getSpaceInformation();
  og::KPIECE1 planner(information);
  planner.setProblemDefinition(task);
  planner.setRange(4);
  // It flies for the goal from any distance.
  planner.setGoalBias(0);
  plan_for(planner, 300);
  ob::PlannerData tree(information);
  planner.getPlannerData(tree);
  double longest = 0;
  for (unsigned from = 0; from < tree.numVertices(); ++from) {
    std::vector<unsigned> children;
    tree.getEdges(from, children);
    for (const unsigned to : children) {
      longest = std::max(longest, information->distance(tree.getVertex(from).getState(),
                                                        tree.getVertex(to).getState()));
    }
  }
  EXPECT_NEAR(longest, 4, 1e-6);
}

TEST(WindPlans, AreShortenedOnlyByMotionsCheckedAsFlown) {
  const ob::ProblemDefinitionPtr task = flight_past_a_zone();
  const ob::SpaceInformationPtr& information = task->getSpaceInformation();
  double before = 0;
  double after = 0;
  for (int run = 0; run < 10; ++run) {
    og::RRT planner(information);
    planner.setProblemDefinition(task);
    task->clearSolutionPaths();
    ASSERT_EQ(plan_for(planner, 100'000), ob::PlannerStatus::EXACT_SOLUTION);
    const og::PathGeometric plan = *task->getSolutionPath()->as<og::PathGeometric>();

    const og::PathGeometric shorter = shorten_plan(plan);
    EXPECT_TRUE(shorter.check());
    EXPECT_GT(least_clearance(shorter), -1);
    EXPECT_LE(shorter.length(), plan.length());
    EXPECT_TRUE(information->equalStates(shorter.getState(0), plan.getState(0)));
    EXPECT_TRUE(task->getGoal()->isSatisfied(shorter.getState(shorter.getStateCount() - 1)));
    before += plan.length();
    after += shorter.length();

    // The manual says that OMPL's default simplification is safe.
    og::PathGeometric simplified = plan;
    og::PathSimplifier(information).simplifyMax(simplified);
    EXPECT_TRUE(simplified.check());
  }
  EXPECT_LT(after, 0.8 * before);
}

TEST(WindPlans, AShortcutThatIsClearOnlyInReverseIsNotTaken) {
  const ob::SpaceInformationPtr information = flight_past_a_zone({})->getSpaceInformation();
  std::vector<ob::ScopedState<>> states(3, ob::ScopedState<>(information));
  og::PathGeometric plan(information);
  // A wall stands between the ends. The way back loops round it.
  information->setStateValidityChecker([](const ob::State* state) {
    const auto* pose = state->as<WindStateSpace::StateType>();
    return std::abs(pose->getX()) > 20 || std::abs(pose->getY()) > 50;
  });
  states[0] = std::vector<double>{-200, 0, 0};
  states[1] = std::vector<double>{0, 200, 0};
  states[2] = std::vector<double>{200, 0, 0};
  for (const auto& state : states) plan.append(state.get());
  ASSERT_TRUE(plan.check());
  ASSERT_TRUE(information->checkMotion(states[2].get(), states[0].get()));
  ASSERT_FALSE(information->checkMotion(states[0].get(), states[2].get()));
  for (const unsigned cuts : {0, 1, 64}) EXPECT_TRUE(shorten_plan(plan, cuts).check()) << cuts;
  EXPECT_LT(shorten_plan(plan).length(), plan.length());
}

TEST(WindPlans, ALongPlanIsShortenedWithinThePromisedChecks) {
  const ob::ProblemDefinitionPtr task = flight_past_a_zone();
  const ob::SpaceInformationPtr& information = task->getSpaceInformation();
  og::RRT planner(information);
  planner.setProblemDefinition(task);
  ASSERT_EQ(plan_for(planner, 100'000), ob::PlannerStatus::EXACT_SOLUTION);
  for (const unsigned states : {0, 60, 2000}) {
    og::PathGeometric plan = *task->getSolutionPath()->as<og::PathGeometric>();
    plan.interpolate(states);
    for (const unsigned cuts : {8, 64}) {
      information->getMotionValidator()->resetMotionCounter();
      const double time = shorten_plan(plan, cuts).length();
      EXPECT_LE(information->getCheckedMotionCount(), cuts * cuts / 2) << states << " states";
      EXPECT_LT(time, plan.length());
    }
  }
}

std::string refusal_of(const ob::Planner& planner) {
  try {
    check_planner(planner);
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "accepted";
}

TEST(WindPlanners, ThoseThatReverseACheckedEdgeAreRefused) {
  const ob::SpaceInformationPtr information = flight_past_a_zone()->getSpaceInformation();
  og::RRTstar star(information);
  star.setDelayCC(false);
  EXPECT_EQ(refusal_of(star),
            "RRTstar needs setDelayCC(true) in wind, or it flies unchecked edges");
  og::RRTConnect connect(information);
  connect.setIntermediateStates(true);
  EXPECT_TRUE(refusal_of(connect).starts_with("RRTConnect needs setIntermediateStates(false)"));
  EXPECT_TRUE(refusal_of(og::BiRLRT(information)).starts_with("BiRLRT is not known"));
  EXPECT_NE(refusal_of(og::RRTsharp(information)), "accepted");
}

TEST(WindPlanners, ThoseThatReadSecondsAsMetresAreRefused) {
  const ob::ProblemDefinitionPtr task = flight_past_a_zone();
  const ob::SpaceInformationPtr& information = task->getSpaceInformation();
  EXPECT_EQ(refusal_of(og::InformedRRTstar(information)),
            "InformedRRTstar needs setInformedSampling(false) in wind, or it reads a plan's "
            "seconds as metres");
  EXPECT_TRUE(refusal_of(og::SORRTstar(information)).ends_with("as metres"));
  og::RRTstar focused(information);
  focused.setFocusSearch(true);
  EXPECT_TRUE(refusal_of(focused).ends_with("as metres"));
  EXPECT_TRUE(refusal_of(og::VFRRT(information, {}, 0.7, 1, 100)).ends_with("as metres"));
}

}  // namespace
}  // namespace trochoid::test
