#include <cmath>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::test {
namespace {

constexpr double circle_time = 2 * std::numbers::pi;
// Ten metres east in unit terms, with a circle each way on the road.
const Problem ten_east{{0, 0, 0}, {10, 0, 0}, {}, 1, 1};
const std::vector<Segment> dawdle{{0, 3}, {1, circle_time}, {0, 4}, {-1, circle_time}, {0, 3}};

TEST(FlyRequest, FliesEverySegment) {
  EXPECT_TRUE(fly_request({ten_east}, dawdle).met());
  for (std::size_t i = 0; i < dawdle.size(); ++i) {
    for (const Segment wrong : {Segment{dawdle[i].turn, dawdle[i].duration + 1e-7}, Segment{0, -1},
                                Segment{2, 0}, Segment{1, std::nan("")}}) {
      std::vector<Segment> segments = dawdle;
      segments[i] = wrong;
      EXPECT_FALSE(fly_request({ten_east}, segments).met()) << i;
    }
  }
}

TEST(FlyRequest, AFreeHeadingExcusesOnlyTheHeading) {
  Request request{ten_east};
  request.problem.goal.heading = 2;
  EXPECT_FALSE(fly_request(request, dawdle).met());
  request.free_heading = true;
  EXPECT_TRUE(fly_request(request, dawdle).met());
  request.problem.goal.y = 1e-6;
  EXPECT_FALSE(fly_request(request, dawdle).met());
}

TEST(FlyRequest, NoticesAnEarlyArrival) {
  const double time = 10 + 2 * circle_time;
  EXPECT_TRUE(fly_request({.problem = ten_east, .not_before = time}, dawdle).met());
  EXPECT_FALSE(fly_request({.problem = ten_east, .not_before = time + 1e-6}, dawdle).met());
  Request climb{.problem = ten_east, .climb_rate = 2, .sink_rate = 4};
  climb.problem.goal_altitude = 60;
  EXPECT_NEAR(fly_request(climb, dawdle).seconds_early, 30 - time, 1e-12);
  climb.problem.goal_altitude = -60;
  EXPECT_TRUE(fly_request(climb, dawdle).met());
}

TEST(FlyRequest, WithinWidensPositionAndHeading) {
  const auto met = [](Pose goal) {
    return fly_request({.problem = {{0, 0, 0}, goal, {}, 2, 4}, .within = 0.1},
                       std::array{Segment{0, 5}})
        .met();
  };
  EXPECT_TRUE(met({10, 0.099, 0.024}));
  EXPECT_FALSE(met({10, 0.101, 0}));
  EXPECT_FALSE(met({10, 0, 0.026}));
}

TEST(FlyRequest, TheTimeAllowedStaysSmallInAnyWind) {
  for (const double wind : {1 - 1e-7, 1.0, 1 + 1e-12, 3.0}) {
    const Problem downwind{{0, 0, 0}, {10 * (1 + wind), 0, 0}, {wind, 0}, 1, 1};
    const std::array straight{Segment{0, 10}};
    EXPECT_TRUE(fly_request({downwind}, straight).met());
    EXPECT_GT(time_allowance({downwind}, straight), 1e-9);
    EXPECT_LT(time_allowance({downwind}, straight), 1e-8);
    EXPECT_FALSE(is_slower(downwind, 10, 10));
    EXPECT_TRUE(is_slower(downwind, 10.001, 10));
  }
}

}  // namespace
}  // namespace trochoid::test
