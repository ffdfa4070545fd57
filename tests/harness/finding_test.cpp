// The one judge, on answers whose finding is known from the geometry alone.
#include <cmath>
#include <numbers>

#include "harness/certify/certified.hpp"
#include "harness/certify/reference.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/samplers/requests.hpp"
#include "harness/system/file.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

using detail::Reply;

constexpr double full_turn = 2 * std::numbers::pi;

std::string_view finding_of(const Request& request, const Reply& reply,
                            const detail::Rules& rules = {}) {
  return name(judge_reply(request, reply, detail::best_flight(request), rules).cause);
}

Reply flying(const Request& request, const std::vector<Segment>& segments) {
  return Reply::of(Flight{Status::ok, {request.problem, segments}});
}

std::pair<std::string_view, Certificate> certified(const Request& request, const Reply& reply) {
  detail::Record record{.request = request, .reply = reply};
  const Certificate certificate = certify_record(record);
  return {name(record.finding.cause), certificate};
}

TEST(Finding, TheManualListsEveryOne) {
  const std::string manual =
      detail::File::for_reading(TROCHOID_TEST_DATA "/../../docs/findings.md").read_up_to(1U << 20U);
  for (const detail::CauseRow& row : detail::all_causes())
    EXPECT_NE(manual.find("\n| `" + std::string(row.name) + "` |"), std::string::npos) << row.name;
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
  const detail::Segments best = detail::best_flight(request);
  EXPECT_NEAR(detail::time_across_jump({request, best}).value_or(0), 1 + full_turn, 1e-3);
}

TEST(Finding, AStraightLeavesNoJumpHoweverItIsRounded) {
  const Request request{{{0, 0, 1}, {5 * std::cos(1.0), 5 * std::sin(1.0) + 1e-11, 1}, {}, 1, 1}};
  EXPECT_EQ(finding_of(request, Reply::of(5 + full_turn)), "slower");
  const detail::Segments best = detail::best_flight(request);
  EXPECT_FALSE(detail::time_across_jump({request, best}));
}

TEST(Finding, ASteepOptimumIsNoJump) {
  const Problem steep{{0, 0, 3}, {0.6, 1.9, 6.1}, {}, 1, 1};
  EXPECT_EQ(finding_of({steep}, Reply::of(detail::best_of_four(steep).time())), "three_turns_win");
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
    EXPECT_EQ(fly_request(headwind, hover.segments).arrival.position_error, 1000);
    EXPECT_EQ(certified(headwind, hover).first, "invalid_path") << seconds;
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
    const auto [cause, certificate] = certified(request, flying(request, {{0, seconds}}));
    EXPECT_EQ(cause, "unsettled") << seconds;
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
    reply.amount = reply.waypoints.back().time;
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

TEST(Finding, WaypointsWithoutTimesGetTheFastestFlightThroughThem) {
  const auto finding_on = [](const Problem& flown, const Path& path, double metres) {
    Reply reply{.kind = Reply::Kind::untimed_waypoints,
                .waypoints = waypoints_by_distance(flown, path, metres)};
    for (State& state : reply.waypoints) state.time = 0;
    return finding_of({plain_problem}, reply);
  };
  const Path best = solve_direct(plain_problem).path;
  const Path other = solve_words(plain_problem, {Word::RSL}).path;
  for (const double metres : {1.0, 10.0, 70.0}) {
    EXPECT_EQ(finding_on(plain_problem, best, metres), "optimal") << metres;
    EXPECT_EQ(finding_on(plain_problem, other, metres), "slower") << metres;
  }
  Problem tighter = plain_problem;
  tighter.radius = 40;
  EXPECT_EQ(finding_on(tighter, solve_direct(tighter).path, 10), "invalid_path");
  Problem beside = plain_problem;
  beside.goal.x += 0.01;
  EXPECT_EQ(finding_on(beside, solve_direct(beside).path, 10), "invalid_path");
}

TEST(Finding, AFourWordSolverMayBeFasterThanFourWordsButOnlyByAPath) {
  const Problem problem{{0, 0, 0}, {0.3, 0.2, 3}, {}, 1, 1};
  const double optimum = solve_direct(problem).path.time();
  const double four = detail::best_of_four(problem).time();
  const double second = std::max(solve_exhaustive(problem, {Word::LRL}).path.time(),
                                 solve_exhaustive(problem, {Word::RLR}).path.time());
  ASSERT_TRUE(optimum < second && second < four);
  const detail::Rules rules{Promise::best_of_four};
  EXPECT_EQ(finding_of({problem}, Reply::of(optimum), rules), "optimal");
  EXPECT_EQ(finding_of({problem}, Reply::of(second), rules), "three_turns_win");
  EXPECT_EQ(finding_of({problem}, Reply::of(four - 0.01), rules), "too_fast");
  EXPECT_EQ(finding_of({problem}, Reply::of(four + 0.01), rules), "slower");
}

// As if `direct` were broken, and both gave the answer and vouched for it.
TEST(Finding, WithFurtherTermsTheExhaustiveReferenceAsksForProof) {
  const Request request{.problem = plain_problem, .free_heading = true};
  const detail::Segments detour = solve_direct(plain_problem);
  const auto finding_by = [&](std::string_view reference, const Reply& reply,
                              const detail::Segments& best) {
    detail::Record record{.request = request, .reply = reply};
    detail::Reference(reference).judge(record, best, {});
    return name(record.finding.cause);
  };
  EXPECT_EQ(finding_by("direct", Reply::of(detour.time()), detour), "optimal");
  EXPECT_EQ(finding_by("exhaustive", Reply::of(detour.time()), detour), "slower");
  EXPECT_EQ(finding_by("exhaustive", Reply::of(Flight{}), {}), "unsolved");
  EXPECT_EQ(finding_by("exhaustive", Reply::of(solve_flight(request)), solve_flight(request)),
            "optimal");
}

}  // namespace
}  // namespace trochoid::test
