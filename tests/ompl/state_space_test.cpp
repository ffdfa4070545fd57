#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>

#include <cmath>

#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/ompl.hpp"

namespace trochoid::test {
namespace {

namespace ob = ompl::base;

std::shared_ptr<WindStateSpace> space_in(Wind wind, const char* solver = "direct") {
  auto space = std::make_shared<WindStateSpace>(wind, 20, 50, find_solver(solver, bracketed_roots));
  ob::RealVectorBounds bounds(2);
  bounds.setLow(-1000);
  bounds.setHigh(1000);
  space->setBounds(bounds);
  space->setup();
  return space;
}

ob::ScopedState<> state_of(const ob::StateSpacePtr& space, const Pose& pose) {
  ob::ScopedState<> state(space);
  state = {pose.x, pose.y, pose.heading};
  return state;
}

TEST(WindStateSpace, PassesOmplsOwnChecksWithEverySolver) {
  for (const char* solver : {"direct", "corrected", "exhaustive"})
    EXPECT_NO_THROW(space_in({9, -4}, solver)->sanityChecks()) << solver;
  EXPECT_THROW(WindStateSpace({20, 0}, 20, 50), std::invalid_argument);
}

TEST(WindStateSpace, DistanceIsTimeAndDependsOnDirection) {
  const auto space = space_in({5, 0});
  EXPECT_NEAR(state_of(space, {0, 0, 0}).distance(state_of(space, {750, 0, 0})), 30, 1e-9);
  EXPECT_GT(state_of(space, {750, 0, 0}).distance(state_of(space, {0, 0, 0})), 50);
  EXPECT_FALSE(space->hasSymmetricDistance());
}

TEST(WindStateSpace, InStillAirItIsOmplsDubinsDistance) {
  const auto space = space_in({});
  const ob::DubinsStateSpace dubins(50);
  for (int i = 0; i < 2000; ++i) {
    const Problem drawn = find_sampler("still").draw(1, i);
    const auto from = state_of(space, {0, 0, drawn.start.heading - 3.14});
    const auto to =
        state_of(space, {drawn.goal.x / 4, drawn.goal.y / 4, drawn.goal.heading - 3.14});
    ASSERT_NEAR(20 * from.distance(to), dubins.distance(from.get(), to.get()), 1e-6);
  }
}

TEST(WindStateSpace, InterpolationSplitsThePathInTime) {
  const auto space = space_in({9, -4});
  for (int i = 0; i < 500; ++i) {
    const Problem drawn = find_sampler("still").draw(2, i);
    const auto from = state_of(space, {0, 0, drawn.start.heading - 3.14});
    const auto to =
        state_of(space, {drawn.goal.x / 8, drawn.goal.y / 8, drawn.goal.heading - 3.14});
    auto between = from;
    space->interpolate(between.get(), to.get(), 0.3, between.get());
    ASSERT_NEAR(from.distance(between), 0.3 * from.distance(to), 1e-6);
    ASSERT_NEAR(between.distance(to), 0.7 * from.distance(to), 1e-6);
    ASSERT_LE(std::abs(between[2]), 3.1416);
  }
}

TEST(WindStateSpace, SamplesNearAStateAreSecondsAwayAndWithinBounds) {
  const auto space = space_in({9, -4});
  const ob::StateSamplerPtr sampler = space->allocStateSampler();
  auto drawn = state_of(space, {});
  for (const Pose pose : {Pose{0, 0, 1}, Pose{990, -990, -0.5}}) {
    const auto near = state_of(space, pose);
    for (const double seconds : {0.0, 0.5, 5.0, 500.0}) {
      for (int i = 0; i < 50; ++i) {
        sampler->sampleUniformNear(drawn.get(), near.get(), seconds);
        ASSERT_LE(near.distance(drawn), seconds + 1e-6);
        ASSERT_TRUE(drawn.satisfiesBounds());
      }
    }
  }
  // A deviation of 0.1 m would leave the aircraft a whole loop to fly.
  const auto mean = state_of(space, {});
  sampler->sampleGaussian(drawn.get(), mean.get(), 0.1);
  EXPECT_LT(mean.distance(drawn), 1);
  EXPECT_GT(mean.distance(drawn), 0);
}

TEST(WindMotionValidator, StopsAtAWall) {
  const auto space = space_in({5, 0});
  const auto information = std::make_shared<ob::SpaceInformation>(space);
  information->setStateValidityChecker([](const ob::State* state) {
    return std::abs(state->as<WindStateSpace::StateType>()->getX() - 310) > 10;
  });
  information->setStateValidityCheckingResolution(0.0005);
  information->setMotionValidator(std::make_shared<WindMotionValidator>(information));
  information->setup();
  auto last = state_of(space, {});
  std::pair<ob::State*, double> last_valid{last.get(), 0};
  EXPECT_TRUE(
      information->checkMotion(state_of(space, {}).get(), state_of(space, {250, 0, 0}).get()));
  EXPECT_FALSE(information->checkMotion(state_of(space, {}).get(),
                                        state_of(space, {600, 0, 0}).get(), last_valid));
  EXPECT_NEAR(last_valid.second, 0.5, 0.01);
  EXPECT_NEAR(last[0], 298, 2);
}

}  // namespace
}  // namespace trochoid::test
