#include <cmath>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

double polyline_length(const Problem& problem, const Path& path, double from, double to) {
  constexpr int pieces = 4000;
  double length = 0;
  Pose last = state_at(problem, path, from).pose;
  for (int i = 1; i <= pieces; ++i) {
    const Pose next =
        state_at(problem, path, std::lerp(from, to, static_cast<double>(i) / pieces)).pose;
    length += std::hypot(next.x - last.x, next.y - last.y);
    last = next;
  }
  return length;
}

TEST(Path, AQuarterTurnInBothFrames) {
  const Problem problem{{10, 20, 0}, {}, {2, -1}, 10, 100, 50, 150};
  const double seconds = 5 * std::numbers::pi;
  const Path path{Word::RSL, {seconds, seconds, 0}};
  const State air = state_at(problem, path, seconds, Frame::air);
  const State ground = state_at(problem, path, seconds);
  EXPECT_NEAR(air.pose.x, 110, 1e-12);
  EXPECT_NEAR(air.pose.y, -80, 1e-12);
  EXPECT_NEAR(ground.pose.x, 110 + 2 * seconds, 1e-12);
  EXPECT_NEAR(ground.pose.y, -80 - seconds, 1e-12);
  EXPECT_NEAR(ground.pose.heading, -std::numbers::pi / 2, 1e-15);
  EXPECT_EQ(ground.altitude, 100);
  EXPECT_EQ(state_at(problem, path, -1).pose, problem.start);
  EXPECT_EQ(state_at(problem, path, 1e9).time, path.time());
}

TEST(Path, GroundLengthIsThatOfAFinePolyline) {
  for (int i = 0; i < 20; ++i) {
    const Problem problem = find_sampler(i % 2 == 0 ? "close" : "radius").draw(1, i);
    const Path path = solve_direct(problem).path;
    const double first_turn = path.durations[0];
    const double last_turn = path.time() - path.durations[2];
    const double expected = polyline_length(problem, path, 0, first_turn) +
                            polyline_length(problem, path, first_turn, last_turn) +
                            polyline_length(problem, path, last_turn, path.time());
    EXPECT_NEAR(ground_length(problem, path), expected, 1e-6 * expected);
  }
}

TEST(Waypoints, ByTimeRunFromTheStartToTheGoalWithoutDrift) {
  Problem problem = plain_problem;
  problem.start_altitude = 100;
  problem.goal_altitude = 130;
  const Path path = solve_direct(problem).path;
  const std::vector<State> states = waypoints_by_time(problem, path, 0.001);
  ASSERT_EQ(states.size(), 33963U);
  EXPECT_EQ(states.front().pose, problem.start);
  EXPECT_EQ(states.back().pose.x, problem.goal.x);
  EXPECT_EQ(states.back().pose.y, problem.goal.y);
  EXPECT_NEAR(states.back().pose.heading, 2.5 - 2 * std::numbers::pi, 1e-15);
  EXPECT_EQ(states.back().altitude, 130);
  EXPECT_EQ(states[30000].time, 30);
  EXPECT_NEAR(states[30000].altitude, 100 + 30 * 30 / path.time(), 1e-12);
  EXPECT_LT(std::hypot(states[33961].pose.x - 400, states[33961].pose.y + 300), 0.025);
}

TEST(Waypoints, ByDistanceAreEvenlySpacedOverTheGround) {
  const Problem problem{{0, 0, 0}, {-100, 50, 1}, {18, 0}, 20, 50};
  const Path path = solve_direct(problem).path;
  const std::vector<State> states = waypoints_by_distance(problem, path, 40);
  ASSERT_EQ(states.size(),
            1 + static_cast<std::size_t>(std::ceil(ground_length(problem, path) / 40)));
  for (std::size_t i = 1; i + 1 < states.size(); ++i)
    EXPECT_NEAR(polyline_length(problem, path, states[i - 1].time, states[i].time), 40, 1e-3);
}

TEST(Waypoints, DoNotRepeatTheGoal) {
  const Problem ahead{{0, 0, 0}, {1000, 0, 0}, {}, 20, 50};
  EXPECT_EQ(waypoints_by_time(ahead, solve_direct(ahead).path, 10).size(), 6U);
  EXPECT_EQ(waypoints_by_distance(ahead, solve_direct(ahead).path, 250).size(), 5U);
  EXPECT_EQ(waypoints_by_time(ahead, solve_direct(ahead).path, 1e9).size(), 2U);
}

TEST(Waypoints, RefuseABadStep) {
  const Path path = solve_direct(plain_problem).path;
  for (const double step : {0.0, -1.0, std::nan(""), HUGE_VAL, 1e-9}) {
    EXPECT_THROW(waypoints_by_time(plain_problem, path, step), std::invalid_argument);
    EXPECT_THROW(waypoints_by_distance(plain_problem, path, step), std::invalid_argument);
  }
}

}  // namespace
}  // namespace trochoid::test
