#include "trochoid/route.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "harness/samplers/random.hpp"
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

TEST(Route, ClosedIsNoSlowerThanFromAnyHeading) {
  for (int i = 0; i < scaled(10); ++i) {
    Points points = scattered(2 * i + 1, 0.7 + 0.5 * i, 2 + i % 4);
    const Conditions air{{0.1 * (i % 3), -0.2 * (i % 2)}, 1, 1};
    const Route route = solve_route({.points = points, .conditions = air, .closed = true});
    const bool is_free = !points[0].heading;
    points.push_back(points[0]);
    expect_flyable(route, points);
    EXPECT_EQ(route.legs.back().problem().goal, route.legs.front().problem().start);
    for (int step = 0; step < 24; ++step) {
      if (is_free) points.front().heading = points.back().heading = 2 * pi * (step + 0.3) / 24;
      EXPECT_LE(route.time(), best_on_grid(points, air, 40)) << i;
    }
  }
}

TEST(Route, RoundingAddsNoLoopWithinTenTimesAsMuch) {
  if (is_sanitized()) GTEST_SKIP() << "points this close take minutes in a sanitized build";
  int loops = 0;
  for (int i = 0; i < 6; ++i) {
    detail::RandomStream random(2, i);
    const Problem problem{{0, 0, random.uniform(-pi, pi)},
                          {random.uniform(-3, 3), random.uniform(-3, 3), random.uniform(-pi, pi)},
                          {0.2 * (i % 3), 0.1},
                          1,
                          1};
    const Trajectory flown = solve_flight({problem}).trajectory;
    const auto rounded = [](double value) { return std::round(value * 1e4) / 1e4; };
    RouteRequest request{{}, {problem.wind, 1, 1}};
    for (const State& state : flown.waypoints_by_time(flown.time() / 9.5))
      request.points.push_back({rounded(state.pose.x), rounded(state.pose.y)});
    request.points.front().heading = rounded(problem.start.heading);
    request.points.back().heading = rounded(problem.goal.heading);

    const Route exact = solve_route(request);
    const bool has_loop = exact.time() > flown.time() + 1.1;
    loops += has_loop ? 1 : 0;
    EXPECT_EQ(suggest_within(request, exact).has_value(), has_loop) << i;
    request.within = 1e-3;
    const Route near = solve_route(request);
    EXPECT_NEAR(near.time(), flown.time(), 0.01) << i;
    const std::vector<Request> asked = leg_requests(request, near);
    for (std::size_t leg = 0; leg < asked.size(); ++leg) {
      const Pose end = near.legs[leg].state_at(near.legs[leg].time()).pose;
      const RoutePoint& point = request.points[leg + 1];
      EXPECT_EQ(asked[leg].problem.goal.x, point.x);
      EXPECT_LE(std::hypot(end.x - point.x, end.y - point.y), request.within);
    }
  }
  EXPECT_GT(loops, 0);
}

TEST(Route, CutsNoCornerThatItNeedNot) {
  // Each point is within reach of the one before without flying at all.
  Points points;
  for (int i = 0; i <= 3; ++i) points.push_back({0.01 * i, 0});
  EXPECT_NEAR(solve_route({.points = points, .conditions = {{}, 1, 1}, .within = 0.05}).time(),
              0.03, 1e-9);
}

TEST(Route, ReportsProgressAndCanBeStopped) {
  RouteRequest request{.points = scattered(1, 30, 5), .conditions = {{}, 1, 1}, .closed = true};
  std::vector<double> shares;
  request.progress = [&](double share) { shares.push_back(share); };
  solve_route(request);
  ASSERT_GT(shares.size(), 5U);
  EXPECT_TRUE(std::ranges::is_sorted(shares));
  EXPECT_GT(shares.back(), 0.5);
  EXPECT_LE(shares.back(), 1);
  request.progress = [](double /*share*/) { throw std::runtime_error("stop"); };
  EXPECT_THROW(solve_route(request), std::runtime_error);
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
  EXPECT_EQ(solve_route({.points = points, .conditions = {{}, 1, 1}, .within = -1}).status,
            Status::within_negative);
  EXPECT_THROW(solve_route(Points{{0, 0}}, {{}, 1, 1}), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
