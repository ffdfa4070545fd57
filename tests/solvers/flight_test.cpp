// Requests: known times (tests/data/README.md), cases worked by hand, and flights flown at random.
#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <numbers>
#include <sstream>

#include "harness/samplers/requests.hpp"
#include "solvers/direct/far.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

constexpr double half_circle = std::numbers::pi;
constexpr double out_of_reach = std::numeric_limits<double>::infinity();

// From the origin along +x, with a radius and an airspeed of 1.
Problem unit_problem(const Pose& goal, const Wind& wind = {}) { return {{}, goal, wind, 1, 1}; }

// Its flight is flown by the harness, and must meet every term.
double arrival_time(const Request& request) {
  const Flight flight = solve_flight(request);
  if (flight.status == Status::wind_too_strong) return out_of_reach;
  EXPECT_TRUE(flight.ok() && fly_request(request, flight.trajectory.segments()).met())
      << name(flight.status) << ' ' << detail::as_flags(request.problem);
  EXPECT_GE(flight.trajectory.time(), earliest_allowed(request));
  return flight.trajectory.time();
}

std::vector<std::pair<Request, double>> known_flights(const std::string& file) {
  std::ifstream lines(TROCHOID_TEST_DATA "/" + file);
  std::vector<std::pair<Request, double>> known;
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    std::istringstream cells(line.substr(line.find(',') + 1));
    std::vector<double> n;
    for (std::string cell; std::getline(cells, cell, ',');)
      n.push_back(cell == "free" ? 0 : std::stod(cell));
    const Problem problem{{n[0], n[1], n[2]}, {n[3], n[4], n[5]}, {n[6], n[7]}, n[8], n[9]};
    known.emplace_back(Request{problem, file == "free.csv", file == "wait.csv" ? n[10] : 0},
                       n.back());
  }
  return known;
}

TEST(Flights, EveryKnownTimeIsMatchedAndCertified) {
  for (const char* file : {"storm.csv", "free.csv", "wait.csv"}) {
    const auto known = known_flights(file);
    ASSERT_EQ(known.size(), 400U);
    for (const auto& [request, best] : known) {
      SCOPED_TRACE(detail::as_flags(request.problem));
      const double time = arrival_time(request);
      const double tolerance = 1e-7 * (time + request.problem.radius / request.problem.airspeed);
      EXPECT_TRUE(time == best || (time < out_of_reach && std::abs(time - best) <= tolerance))
          << time << " for " << best;
      EXPECT_TRUE(certify(request, solve_flight(request)).certified());
    }
  }
}

TEST(Flights, MixturesOfTermsAreCertified) {
  for (int i = 0; i < scaled(4000); ++i) {
    detail::SeededChoices choices(2, i);
    const Problem problem = find_sampler(i % 2 == 0 ? "close" : "radius").draw(1, i);
    Request request =
        choices.one_in(2) ? detail::storm_request(problem, choices) : Request{problem};
    request.free_heading = choices.one_in(2);
    const double delay = choices.between(-2, 8) * problem.radius / problem.airspeed;
    request.not_before = std::max(0.0, arrival_time(request) + delay);
    EXPECT_TRUE(certify(request, solve_flight(request)).certified()) << i;
  }
}

TEST(Flights, TheShortCutForFarGoalsIsCertifiedInAnyWind) {
  int answered = 0;
  const int count = scaled(4000);
  for (int i = 0; i < count; ++i) {
    detail::SeededChoices choices(4, i);
    const Problem problem = find_sampler("curvature").draw(1, i);
    Request request = i % 3 == 0   ? detail::hard_request(choices)
                      : i % 3 == 1 ? detail::storm_request(problem, choices)
                                   : Request{problem};
    request = {request.problem, choices.one_in(2)};
    if (validate_request(request) != Status::ok) continue;
    const Solution far = detail::solve_far(request.problem, request.free_heading);
    if (!far.ok()) continue;
    ++answered;
    EXPECT_NEAR(arrival_time(request) / far.path.time(), 1, 1e-12) << i;
    EXPECT_TRUE(certify(request, solve_flight(request)).certified()) << i;
  }
  EXPECT_GT(answered, count / 3);
}

TEST(Flights, APlainRequestGetsTheDirectAnswer) {
  for (int i = 0; i < 2000; ++i) {
    const Problem problem = find_sampler("hard").draw(1, i);
    const Path path = solve_direct(problem).path;
    EXPECT_EQ(solve_flight({problem}).trajectory.as_path(), path);
    const double sooner = std::min(path.time() / 2, problem.radius / problem.airspeed);
    EXPECT_EQ(solve_flight({problem, false, std::min(sooner, 1e15)}).trajectory.as_path(), path);
  }
}

TEST(Flights, NoFlownFlightIsSooner) {
  for (int i = 0; i < scaled(100'000); ++i) {
    detail::SeededChoices choices(3, i);
    const detail::FlownRequest flown = detail::flown_request(choices);
    const Problem& problem = flown.request.problem;
    const double time = arrival_time(flown.request);
    ASSERT_LT(time, out_of_reach) << i;
    // Where the aircraft can all but hover, the rounding of the goal decides the time.
    if (std::abs(std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed - 1) < 1e-3)
      continue;
    ASSERT_LE(time, flown.time() + time_allowance(flown.request, flown.segments)) << i;
  }
}

TEST(Flights, AStormCarriesTheAircraftDownwindOnly) {
  EXPECT_NEAR(arrival_time({unit_problem({30, 0, 0}, {2, 0})}), 10, 1e-12);
  EXPECT_NEAR(arrival_time({unit_problem({30, 0, 0}, {1, 0})}), 15, 1e-12);
  EXPECT_EQ(arrival_time({unit_problem({0, 0, 0}, {0, 2})}), 0);
  EXPECT_EQ(arrival_time({unit_problem({30, 0, 0}, {-2, 0})}), out_of_reach);
  EXPECT_EQ(arrival_time({unit_problem({30, 0, 0}, {-1, 0})}), out_of_reach);
  EXPECT_EQ(arrival_time({unit_problem({0, 30, 0}, {-1, 0}), true}), out_of_reach);
  // Blown past the goal: even facing the wind, the aircraft cannot hold back for so long.
  EXPECT_EQ(arrival_time({unit_problem({30, 0, 0}, {2, 0}), true, 31}), out_of_reach);
  // In a wind that equals the airspeed, it hovers for as long as it is asked to.
  EXPECT_EQ(arrival_time({unit_problem({0, 0, 0}, {-1, 0}), false, 0.5}), 0.5);
}

TEST(Flights, TheLastSliverOfHeadwayIsExact) {
  const double hair = std::ldexp(1.0, -40);
  const Problem problem{{}, {-30, -40, 0}, {3, 4 - hair}, 5, 1e-7};
  EXPECT_EQ(solve_direct(problem).status, Status::out_of_range);
  // The wind's speed falls short of the airspeed by 4/5 of the hair.
  EXPECT_NEAR(arrival_time({problem, true}) * (0.8 * hair) / 50, 1, 1e-7);
  EXPECT_NEAR(arrival_time({unit_problem({1, 0, 0}, {hair - 1, 0})}) * hair, 1, 1e-9);
}

TEST(Flights, AFreeHeadingIsChosenAndReported) {
  const Request request{unit_problem({1, 4, std::nan("")}), true};
  EXPECT_NEAR(arrival_time(request), half_circle / 2 + 3, 1e-12);
  EXPECT_NEAR(solve_flight(request).trajectory.problem().goal.heading, half_circle / 2, 1e-12);
  EXPECT_NEAR(arrival_time({unit_problem({0, -2, 0}), true}), half_circle, 1e-12);
  // The centre of the turning circle is reached by turning away from it first.
  EXPECT_NEAR(arrival_time({unit_problem({0, 1, 0}), true}),
              std::acos(7.0 / 8) + 2 * half_circle - std::acos(0.25), 1e-12);
}

TEST(Flights, SomeTimesCannotBeFlown) {
  for (const bool free : {false, true}) {
    const Problem same = unit_problem({0, 0, 0});
    EXPECT_EQ(arrival_time({same, free}), 0);
    EXPECT_NEAR(arrival_time({same, free, 0.01}), 2 * half_circle, 1e-12);
    EXPECT_EQ(arrival_time({same, free, 7}), 7);
  }
  // A goal two radii ahead can be put off by a swerve of up to 2 pi / 3, and then needs a circle.
  const Problem ahead = unit_problem({2, 0, 0});
  EXPECT_EQ(arrival_time({ahead, false, 2.09}), 2.09);
  EXPECT_NEAR(arrival_time({ahead, false, 2.1}), 2 * half_circle + 2, 1e-12);
  EXPECT_TRUE(solve_flight({ahead, false, 4 * half_circle + 2}).trajectory.as_path());
}

TEST(Flights, OnlyTheRateInTheClimbsDirectionSetsTheTime) {
  Request request{.problem = plain_problem, .climb_rate = 2, .sink_rate = 5};
  request.problem.goal_altitude = 250;
  EXPECT_EQ(arrival_time(request), 125);
  request.problem.goal_altitude = -250;
  EXPECT_EQ(arrival_time(request), 50);
  request.not_before = 60;
  EXPECT_EQ(arrival_time(request), 60);
}

TEST(Flights, VeryLongWaitsAtMapCoordinatesArrive) {
  const Problem problem{{5e5, 4e6, 1}, {5e5 + 300, 4e6 - 200, 2}, {3, 4}, 20, 50};
  for (const bool free : {false, true}) {
    for (double wait = 1e3; wait <= 1e12; wait *= 10) {
      const Flight flight = solve_flight({problem, free, wait});
      const Arrival arrival = fly_request({problem, free}, flight.trajectory.segments()).arrival;
      EXPECT_TRUE(arrival.reached && arrival.heading_error <= 1e-9) << wait;
      EXPECT_DOUBLE_EQ(flight.trajectory.time(), wait);
    }
  }
}

double farthest_from_route(const Trajectory& trajectory) {
  const Pose& start = trajectory.problem().start;
  const double dx = trajectory.problem().goal.x - start.x;
  const double dy = trajectory.problem().goal.y - start.y;
  double farthest = 0;
  for (const State& state : trajectory.waypoints_by_time(trajectory.time() / 400)) {
    const double x = state.pose.x - start.x;
    const double y = state.pose.y - start.y;
    const double share = std::clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    farthest = std::max(farthest, std::hypot(x - share * dx, y - share * dy));
  }
  return farthest;
}

TEST(Flights, AWaitStaysNearTheDirectRoute) {
  for (int i = 0; i < scaled(3000); ++i) {
    detail::SeededChoices choices(4, i);
    const Problem problem = find_sampler(i % 2 == 0 ? "still" : "curvature").draw(1, i);
    const double delay = choices.magnitude(-1, 3) * problem.radius / problem.airspeed;
    const Request request{problem, choices.one_in(2), solve_direct(problem).path.time() + delay};
    const double wind = std::hypot(problem.wind.x, problem.wind.y);
    const double allowed = (wind == 0 ? 5 : 15) * problem.radius + wind * request.not_before / 4;
    EXPECT_LE(farthest_from_route(solve_flight(request).trajectory), allowed) << i;
  }
}

TEST(Within, ForgivesARoundedQuarterTurn) {
  const Problem problem{{0, 0, 0}, {5, 5, 1.5708}, {}, 1, 5};
  EXPECT_NEAR(arrival_time({problem}), 39.27, 0.01);
  const Request request{.problem = problem, .within = 1e-3};
  EXPECT_NEAR(arrival_time(request), 2.5 * half_circle, 1e-4);
  // The waypoints end where the flight does, without a jump to the goal.
  const Trajectory trajectory = solve_flight(request).trajectory;
  EXPECT_EQ(trajectory.waypoints_by_time(1).back().pose.x, trajectory.state_at(10).pose.x);
}

TEST(Within, LeavesAnOrdinaryAnswerExact) {
  EXPECT_EQ(solve_flight({.problem = plain_problem, .within = 1}).trajectory.as_path(),
            solve_direct(plain_problem).path);
}

Pose to_six_decimals(const Pose& pose) {
  const auto printed = [](double number) { return std::round(number * 1e6) / 1e6; };
  return {printed(pose.x), printed(pose.y), printed(pose.heading)};
}

TEST(Within, PlanningAgainFromPrintedWaypointsAddsNoLoop) {
  int loops_without = 0;
  for (int i = 0; i < scaled(20'000); ++i) {
    detail::SeededChoices choices(5, i);
    const Problem problem = samplers()[i % 4].draw(1, i);
    Request request =
        choices.one_in(4) ? detail::storm_request(problem, choices) : Request{problem};
    request.free_heading = choices.one_in(4);
    const Trajectory planned = solve_flight(request).trajectory;
    const double radian = problem.radius / problem.airspeed;
    for (const double share : {choices.fraction(), choices.fraction(), choices.magnitude(-9, 0)}) {
      const double left = share * planned.time();
      Request again = request;
      again.problem.start = to_six_decimals(planned.state_at(planned.time() - left).pose);
      again.problem.goal = to_six_decimals(request.problem.goal);
      loops_without += solve_flight(again).trajectory.time() > left + radian ? 1 : 0;
      again.within = 10 * 5e-7 * problem.radius;
      ASSERT_LE(arrival_time(again), left + 0.03 * radian) << i;
    }
  }
  EXPECT_GT(loops_without, scaled(5000));
}

TEST(BadRequests, GetTheirStatuses) {
  const double nan = std::nan("");
  const Problem& problem = plain_problem;
  const std::vector<std::pair<Request, Status>> bad{
      {{.problem = problem, .not_before = -1}, Status::not_before_negative},
      {{.problem = problem, .not_before = nan}, Status::not_finite},
      {{.problem = problem, .not_before = out_of_reach}, Status::not_finite},
      {{.problem = problem, .not_before = 1e14}, Status::out_of_range},
      {{.problem = problem, .climb_rate = 0}, Status::climb_rate_not_positive},
      {{.problem = problem, .climb_rate = nan}, Status::not_finite},
      {{.problem = problem, .sink_rate = -3}, Status::sink_rate_not_positive},
      {{.problem = problem, .within = -1e-9}, Status::within_negative},
      {{.problem = problem, .within = nan}, Status::not_finite},
      {{.problem = problem, .within = 1e16}, Status::out_of_range},
      {{.problem = {{}, {}, {}, 1, 1, 0, 1}, .climb_rate = 1e-320}, Status::out_of_range},
      {{{{}, {1, 0, 0}, {2, 0}, 1, 0}}, Status::radius_not_positive},
      {{{{}, {1, 0, 0}, {2, 0}, -1, 1}}, Status::airspeed_not_positive},
      {{unit_problem({1e10, 0, 0}, {2, 0})}, Status::out_of_range},
      {{unit_problem({1, 0, 0}, {nan, 0})}, Status::not_finite},
      {{unit_problem({1, 0, 0}, {1e300, 0})}, Status::wind_too_strong}};
  for (const auto& [request, status] : bad) {
    EXPECT_EQ(name(validate_request(request)), name(status));
    EXPECT_EQ(name(solve_flight(request).status), name(status));
    EXPECT_TRUE(solve_flight(request).trajectory.segments().empty());
  }
}

TEST(Trajectories, RefuseWhatTheyCannotHold) {
  EXPECT_THROW(Trajectory(plain_problem, std::vector<Segment>(9)), std::invalid_argument);
  EXPECT_THROW(Trajectory(plain_problem, std::vector<Segment>{{2, 1}}), std::invalid_argument);
}

TEST(Trajectories, MeasureTheGroundTrackInAnyWind) {
  const std::vector<Segment> segments{{1, 1}, {0, 2}, {-1, 15}, {0, 1}, {1, 3}};
  for (const double wind : {0.0, 0.5, 1 - 1e-9, 1.0, 3.0}) {
    Problem problem = unit_problem({}, {-wind, 0});
    problem.goal = Trajectory(problem, segments).state_at(22).pose;
    const Trajectory trajectory(problem, segments);
    EXPECT_EQ(trajectory.word(), "LSRSL");
    const std::vector<State> points = trajectory.waypoints_by_time(1e-3);
    std::vector<double> flown{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
      flown.push_back(flown.back() + std::hypot(points[i].pose.x - points[i - 1].pose.x,
                                                points[i].pose.y - points[i - 1].pose.y));
    }
    EXPECT_NEAR(trajectory.ground_length(), flown.back(), 1e-5) << wind;
    const std::vector<State> spaced = trajectory.waypoints_by_distance(0.25);
    for (std::size_t i = 0; i + 1 < spaced.size(); ++i) {
      EXPECT_NEAR(flown.at(std::lround(spaced[i].time * 1e3)), 0.25 * static_cast<double>(i), 3e-3);
    }
  }
}

}  // namespace
}  // namespace trochoid::test
