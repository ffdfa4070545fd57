// The one judge, on answers whose finding is known from the geometry alone.
#include <cmath>
#include <numbers>

#include "harness/certify/certified.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/samplers/requests.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

using detail::Reply;

constexpr double full_turn = 2 * std::numbers::pi;

std::string_view finding_of(const Request& request, const Reply& reply,
                            const detail::Rules& rules = {}) {
  return name(judge_reply(request, reply, detail::reference_flight(request), rules).cause);
}

Reply flying(const Request& request, const std::vector<Segment>& segments) {
  return Reply::of(Flight{Status::ok, {request.problem, segments}});
}

TEST(Finding, ALoopIsAFaultWhereNothingIsRounded) {
  for (const double distance : {0.0, 1e-12, 1e-6, 3.0}) {
    for (const Request& request :
         {Request{{{0, 0, 0}, {distance, 0, 0}, {}, 1, 1}},
          Request{{{7, 0, full_turn / 4}, {7, distance, full_turn / 4}, {}, 1, 1}},
          Request{{{0, 2, full_turn / 2}, {-distance, 2, full_turn / 2}, {}, 1, 1}}}) {
      EXPECT_EQ(finding_of(request, flying(request, {{1, full_turn}, {0, distance}})), "slower");
      EXPECT_EQ(finding_of(request, Reply::of(full_turn + distance)), "slower");
      EXPECT_EQ(finding_of(request, flying(request, {{0, distance}})), "optimal");
    }
  }
}

TEST(Finding, RoundingDecidesOnTheTurningCircleButExcusesNoMore) {
  const Request request{{{0, 0, 0}, {std::sin(1.0), 1 - std::cos(1.0), 1}, {}, 1, 1}};
  EXPECT_EQ(finding_of(request, flying(request, {{1, 1}})), "optimal");
  EXPECT_EQ(finding_of(request, flying(request, {{1, 1 + full_turn}})), "at_jump");
  EXPECT_EQ(finding_of(request, flying(request, {{1, 1 + 4 * full_turn}})), "slower");
  const Flight best = detail::reference_flight(request);
  EXPECT_NEAR(detail::time_across_jump({request, best.trajectory}).value_or(0), 1 + full_turn,
              1e-3);
}

TEST(Finding, AStraightLeavesNoJumpHoweverItIsRounded) {
  const Request request{{{0, 0, 1}, {5 * std::cos(1.0), 5 * std::sin(1.0) + 1e-11, 1}, {}, 1, 1}};
  EXPECT_EQ(finding_of(request, Reply::of(5 + full_turn)), "slower");
  const Flight best = detail::reference_flight(request);
  EXPECT_FALSE(detail::time_across_jump({request, best.trajectory}));
}

TEST(Finding, ABareTimeMayBeThatOfANearMiss) {
  const Request rounded{{{0, 0, 0}, {5, 5, 1.5708}, {}, 1, 5}};
  const Reply quarter = Reply::of(2.5 * std::numbers::pi);
  EXPECT_EQ(finding_of(rounded, quarter), "too_fast");
  EXPECT_EQ(finding_of(rounded, quarter, {.tolerance = 1e-5}), "at_jump");
  EXPECT_EQ(finding_of(rounded, Reply::of(20.0), {.tolerance = 1e-5}), "too_fast");
}

TEST(Finding, HoveringDoesNotArrive) {
  for (const double seconds : {1e3, 1e11, 1e14, 1e18, 1e30}) {
    const Request headwind{{{0, 0, 0}, {1000, 0, 0}, {-20, 0}, 20, 50}};
    const Reply hover = flying(headwind, {{0, seconds}});
    EXPECT_EQ(fly_request(headwind, hover.trajectory.segments()).arrival.position_error, 1000);
    EXPECT_EQ(name(certify_reply(headwind, hover).cause), "invalid_path") << seconds;
  }
}

TEST(Finding, NoToleranceGrowsToSwallowTheProblem) {
  // A millionth early, against the strongest wind of the paper's problem.
  const Request upwind{{{0, 0, 0}, {1000, 0, 0}, {-20 + 0x1p-15, 0}, 20, 50}};
  EXPECT_EQ(finding_of(upwind, flying(upwind, {{0, 1000 * 0x1p15}})), "optimal");
  EXPECT_EQ(finding_of(upwind, flying(upwind, {{0, 999.999 * 0x1p15}})), "invalid_path");
  EXPECT_EQ(finding_of(upwind, Reply::of(999.999 * 0x1p15)), "too_fast");

  // The solvers' own slack does not grow with the flight through the air either.
  const Problem crawl{{0, 0, 17.053397788098863},
                      {-2763.790965808179, -11472.590917009253, 16.419453244303735},
                      {8.477319960709968, 36.977501051595915},
                      38,
                      670.3610273202016};
  for (const Solution& solution : {solve_direct(crawl), solve_exhaustive(crawl)})
    EXPECT_LT(fly(crawl, solution.path).position_error, 1e-5);

  // With that wind behind, a miss is soon made up.
  const Request downwind{{{0, 0, 0}, {1000, 0, 0}, {20 - 0x1p-15, 0}, 20, 50}};
  const double time = 1000 / (40 - 0x1p-15);
  EXPECT_EQ(finding_of(downwind, Reply::of(time * 1.000001)), "slower");
  EXPECT_TRUE(is_slower(downwind.problem, time * 1.000001, time));

  // A long wait is no licence to stop short.
  const Request wait{.problem = {{0, 0, 0}, {10, 0, 0}, {}, 1, 1}, .not_before = 1e9 * full_turn};
  EXPECT_EQ(finding_of(wait, flying(wait, {{0, 9}, {1, 1e9 * full_turn}})), "invalid_path");

  for (const double seconds : {1e4, 1e5, 1e6, 1e7, 1e8, 1e9}) {
    const Request in_wind{.problem = plain_problem, .not_before = seconds};
    const Flight flight = solve_flight(in_wind);
    EXPECT_LT(fly_request(in_wind, flight.trajectory.segments()).arrival.position_error, 1e-4);
    EXPECT_TRUE(certify(in_wind, flight).certified()) << seconds;
  }

  // Nor is the freedom to miss a licence to be slow.
  const Request near{.problem = {{0, 0, 0}, {10, 0, 0}, {}, 1, 1}, .within = 0.5};
  EXPECT_EQ(finding_of(near, flying(near, {{0, 10.1}})), "slower");
}

TEST(Finding, SaysWhereDoublesCannotTell) {
  const Request crawl{{{0, 0, 0}, {1000, 0, 0}, {-20 + 0x1p-32, 0}, 20, 50}};
  const Request far{{{1e15 - 10, 0, 0}, {1e15, 0, 0}, {}, 1, 1}};
  const Request vast_radius{{{0, 0, 0}, {100, 0, 0}, {}, 1, 1e12}};
  for (const auto& [request, seconds] :
       {std::pair{crawl, 999.9 * 0x1p32}, {far, 9.0}, {vast_radius, 0.0}}) {
    const auto [cause, certificate] = certify_reply(request, flying(request, {{0, seconds}}));
    EXPECT_EQ(name(cause), "unsettled") << seconds;
    EXPECT_FALSE(certificate.certified()) << seconds;
  }
  EXPECT_EQ(finding_of(far, Reply::of(9.0)), "unsettled");
}

// These flights are made by choosing controls, with no solver.
TEST(Finding, AFlightThatWasFlownArrivesAndItsTimeIsPossible) {
  int slower = 0;
  for (int i = 0; i < scaled(2000); ++i) {
    detail::SeededChoices choices(7, i);
    const auto flown = detail::flown_request(choices);
    if (flown.segments.size() > Trajectory::max_segments) continue;
    const std::string_view finding =
        finding_of(flown.request, flying(flown.request, flown.segments));
    EXPECT_TRUE(finding == "optimal" || finding == "slower" || finding == "three_turns_win" ||
                finding == "at_jump")
        << finding << ": " << detail::as_flags(flown.request);
    EXPECT_NE(finding_of(flown.request, Reply::of(flown.time())), "too_fast")
        << detail::as_flags(flown.request);
    slower += finding == "slower" ? 1 : 0;
  }
  EXPECT_GT(slower, 0);
}

TEST(Finding, WaypointsMustBeFlyableFromEndToEnd) {
  const Trajectory best = solve_flight({plain_problem}).trajectory;
  const auto finding_with = [&](double step, const auto& damage) {
    Reply reply{.kind = Reply::Kind::waypoints, .waypoints = best.waypoints_by_time(step)};
    damage(reply.waypoints);
    reply.time = reply.waypoints.back().time;
    return finding_of({plain_problem}, reply);
  };
  using Points = std::vector<State>;
  for (const double step : {0.01, 0.7, 5.0, 100.0})
    EXPECT_EQ(finding_with(step, [](Points&) {}), "optimal") << step;
  EXPECT_EQ(finding_with(0.7, [](Points& all) { all.pop_back(); }), "invalid_path");
  EXPECT_EQ(finding_with(0.7, [](Points& all) { all.erase(all.begin()); }), "invalid_path");
  EXPECT_EQ(finding_with(0.7, [](Points& all) { all[20].pose.y += 1e-3; }), "invalid_path");
  EXPECT_EQ(finding_with(0.7, [](Points& all) { all[2].pose.heading += 1e-3; }), "invalid_path");
  EXPECT_EQ(finding_with(0.7, [](Points& all) { std::swap(all[5], all[6]); }), "invalid_path");
  EXPECT_EQ(finding_with(100.0, [](Points& all) { all.back().time -= 1; }), "too_fast");
  EXPECT_EQ(finding_with(100.0, [](Points& all) { all.back().time += 9; }), "slower");
}

}  // namespace
}  // namespace trochoid::test
