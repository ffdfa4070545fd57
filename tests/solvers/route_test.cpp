#include "trochoid/route.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/core/random.hpp"
#include "solvers/angles.hpp"
#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

using detail::pi;
using Points = std::vector<RoutePoint>;

Points scattered(std::uint64_t index, double extent, int count) {
  detail::RandomStream random(1, index);
  Points points;
  for (int i = 0; i < count; ++i) {
    points.push_back({random.uniform(-extent, extent),
                      random.uniform(-extent, extent),
                      {},
                      random.uniform(0, 1)});
  }
  if (index % 2 == 0) points.front().heading = random.uniform(-pi, pi);
  if (index % 3 == 0) points[count / 2].heading = random.uniform(-pi, pi);
  return points;
}

// The best route over an even grid of headings, by nothing but `solve_flight`.
double best_on_grid(const Points& points, const Conditions& air, int size,
                    std::optional<double> rate = {}) {
  const auto heading = [&](const RoutePoint& point, int i) {
    return point.heading.value_or(2 * pi * (i + 0.3) / size);
  };
  std::vector<double> times(size);
  for (std::size_t leg = 0; leg + 1 < points.size(); ++leg) {
    const RoutePoint& from = points[leg];
    const RoutePoint& to = points[leg + 1];
    std::vector<double> next(size, std::numeric_limits<double>::infinity());
    for (int pair = 0; pair < size * size; ++pair) {
      const Flight flight = solve_flight({.problem = {{from.x, from.y, heading(from, pair / size)},
                                                      {to.x, to.y, heading(to, pair % size)},
                                                      air.wind,
                                                      air.airspeed,
                                                      air.radius,
                                                      from.altitude,
                                                      to.altitude},
                                          .climb_rate = rate,
                                          .sink_rate = rate});
      if (flight.ok())
        next[pair % size] =
            std::min(next[pair % size], times[pair / size] + flight.trajectory.time());
    }
    times = next;
  }
  return *std::min_element(times.begin(), times.end());
}

void expect_flyable(const Route& route, const Points& points) {
  ASSERT_EQ(route.legs.size(), points.size() - 1);
  for (std::size_t i = 0; i < route.legs.size(); ++i) {
    const Trajectory& leg = route.legs[i];
    const Pose end = leg.state_at(leg.time()).pose;
    const double next_heading =
        i + 1 < route.legs.size() ? route.legs[i + 1].problem().start.heading : end.heading;
    EXPECT_EQ(leg.problem().start, (Pose{points[i].x, points[i].y,
                                         points[i].heading.value_or(leg.problem().start.heading)}));
    EXPECT_LT(std::hypot(end.x - points[i + 1].x, end.y - points[i + 1].y),
              1e-9 * (1 + leg.time()));
    EXPECT_NEAR(std::remainder(end.heading - points[i + 1].heading.value_or(next_heading), 2 * pi),
                0, 1e-9);
  }
}

// C. Y. Kaya, "Markov-Dubins interpolating curves", 2019.
TEST(Route, MatchesKayasExamples) {
  const Conditions still{{}, 1, 1.0 / 3};
  const Points first{{0, 0, -pi / 3}, {-0.1, 0.3}, {0.2, 0.8}, {1, 1, -pi / 6}};
  const Points second{{0, 0, -pi / 3}, {-0.1, 0.3}, {0.2, 0.8},
                      {1, 1},          {0.5, 0.5},  {0.5, 0, -pi / 6}};
  EXPECT_NEAR(solve_route(first, still).time(), 3.415578858075, 1e-9);
  EXPECT_NEAR(solve_route(second, still).time(), 6.278034550309, 1e-9);
}

TEST(Route, BeatsAFinerGridThanItsOwn) {
  const Conditions windy{{0.3, -0.4}, 1, 1};
  for (int i = 0; i < scaled(20); ++i) {
    const Points points = scattered(i, 0.7 + 0.2 * i, 5);
    const Route route = solve_route(points, windy);
    expect_flyable(route, points);
    EXPECT_LE(route.time(), best_on_grid(points, windy, 200)) << i;
  }
}

TEST(Route, KeepsToItsClimbLimits) {
  const Conditions windy{{0.2, 0.1}, 1, 1};
  constexpr double rate = 0.08;
  for (int i = 0; i < scaled(10); ++i) {
    const Points points = scattered(i, 2, 4);
    const Route route = solve_route(points, windy, rate, rate);
    expect_flyable(route, points);
    for (const Trajectory& leg : route.legs) {
      EXPECT_LE(std::abs(leg.problem().goal_altitude - leg.problem().start_altitude),
                rate * leg.time() * (1 + 1e-9));
    }
    EXPECT_LE(route.time(), best_on_grid(points, windy, 24, rate) * (1 + 1e-12)) << i;
  }
}

TEST(Route, FollowsCloselySpacedPointsWithoutALoop) {
  if (is_sanitized()) GTEST_SKIP() << "points this close take minutes in a sanitized build";
  for (const double spacing : {0.001, 0.1, 0.9}) {
    // Points on a path, whose turns are the tightest there are.
    const Problem problem{{0, 0, 0.4}, {}, {0.3, 0.2}, 1, 1};
    const Path path{Word::LSR, {4.5 * spacing, 3 * spacing, 4.5 * spacing}};
    Points points;
    for (int i = 0; i <= 12; ++i) {
      const Pose pose = state_at(problem, path, i * spacing).pose;
      points.push_back({pose.x, pose.y});
    }
    EXPECT_LE(solve_route(points, {problem.wind, 1, 1}).time(), path.time() * (1 + 1e-6))
        << spacing;
  }
}

TEST(Route, StaysPutAtARepeatedPoint) {
  EXPECT_NEAR(solve_route(Points{{0, 0}, {3, 4}, {3, 4}, {6, 8}}, {{}, 1, 1}).time(), 10, 1e-9);
}

TEST(Route, RunsDownwindInAStormAndNamesTheLegThatCannot) {
  const Conditions storm{{2, 0}, 1, 1};
  EXPECT_NEAR(solve_route(Points{{0, 0}, {30, 0}, {60, 0}}, storm).time(), 20, 1e-9);
  const Route upwind = solve_route(Points{{0, 0}, {30, 0}, {10, 0}}, storm);
  EXPECT_EQ(upwind.status, Status::wind_too_strong);
  EXPECT_EQ(upwind.failed_leg, 1U);
}

TEST(Route, RefusesBadValues) {
  const Points points{{0, 0}, {1, 0}, {std::nan(""), 0}};
  EXPECT_EQ(solve_route(points, {{}, 1, 1}).status, Status::not_finite);
  EXPECT_EQ(solve_route(points, {{}, 1, 1}).failed_leg, 1U);
  EXPECT_EQ(solve_route(points, {{}, 1, 0}).status, Status::radius_not_positive);
  EXPECT_EQ(solve_route(points, {{}, 1, 1}, 0).status, Status::climb_rate_not_positive);
  EXPECT_THROW(solve_route(Points{{0, 0}}, {{}, 1, 1}), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
