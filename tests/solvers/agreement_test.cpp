// The solvers against each other, on many random problems.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "harness/samplers/random.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/compare.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

Solver single_direct() {
  return {"direct-single", Promise::optimal,
          [](const Problem& problem) { return solve_direct(problem); }};
}

TEST(Agreement, DirectAndExhaustiveOnAMillionProblems) {
  const std::vector solvers{find_solver("exhaustive"), find_solver("direct"), single_direct()};
  for (const Sampler& sampler : samplers()) {
    const auto reports = compare(solvers, {std::string(sampler.name), 2,
                                           static_cast<std::uint64_t>(scaled(scaled(250'000)))});
    for (const SolverReport& report : reports)
      EXPECT_EQ(report.count(Verdict::optimal), report.problems()) << to_string(reports);
  }
}

TEST(Agreement, ACrawlAgainstAWindNextToTheAirspeedArrives) {
  const Problem crawl{{0, 0, 1.223}, {0.1, 1, 1.6}, {0.36677, 0.93031}, 1, 1};
  EXPECT_TRUE(arrives(crawl, solve_direct(crawl)));

  // The last thousand lie beyond the paper's problem, and go to solve_flight's own searches.
  const int count = scaled(200'000);
  for (int i = 0; i < count + 1000; ++i) {
    detail::RandomStream random(5, i);
    Problem problem = find_sampler("close").draw(5, i);
    const double decades = i < count ? random.uniform(4.5, 6) : random.uniform(6, 8);
    const double speed = problem.airspeed * (1 - std::pow(10, -decades));
    const auto [x, y] = random.direction();
    problem.wind = {speed * x, speed * y};
    ASSERT_TRUE(fly_request({problem}, solve_flight({problem}).trajectory.segments()).met())
        << detail::as_flags(problem);
  }
}

// The middle turn is almost half a circle, so the time hangs on the headings' last digits.
TEST(Agreement, HeadingsOfManyTurnsLoseNoPrecision) {
  const Problem wound{{500202.7345232366, 2999737.4471842498, -55172.824957414814},
                      {499741.9306867553, 2998872.346201121, -64.51142463906673},
                      {1.1231448316875275e-07, -3.9978604127722936e-08},
                      20,
                      304};
  // The same headings, reduced in 50-digit arithmetic.
  Problem plain = wound;
  plain.start.heading = -0.17477507086512611;
  plain.goal.heading = -1.679571567270867;
  const double best = solve_exhaustive(plain).path.time();
  Solution in_batch;
  solve_direct({&wound, 1}, {&in_batch, 1});
  for (const Solution& solution : {solve_direct(wound), in_batch, solve_exhaustive(wound)})
    EXPECT_NEAR(solution.path.time(), best, 2e-8);
}

// Losses count only against a path that arrives exactly, so the comparison above rests on this.
TEST(Agreement, OptimalPathsArriveExactly) {
  for (const Sampler& sampler : samplers()) {
    // Its goals lie a hair from jumps in time, where the best path may need the solvers' slack.
    if (sampler.name == "hard") continue;
    for (int i = 0; i < scaled(5000); ++i) {
      const Problem problem = sampler.draw(3, i);
      ASSERT_TRUE(arrives_exactly(problem, solve_direct(problem).path))
          << detail::as_flags(problem);
      ASSERT_TRUE(arrives_exactly(problem, solve_exhaustive(problem).path))
          << detail::as_flags(problem);
      ASSERT_TRUE(arrives_exactly(problem, solve_techy(problem, bracketed_roots).path))
          << detail::as_flags(problem);
    }
  }
}

TEST(Agreement, CorrectedNeverDiffersFromTechy) {
  for (const char* workload : {"curvature", "radius"}) {
    for (int i = 0; i < scaled(200'000); ++i) {
      const Problem problem = find_sampler(workload).draw(4, i);
      const RootFinding roots = i % 200 == 0 ? RootFinding{} : bracketed_roots;
      const double baseline = solve_techy(problem, roots).path.time();
      ASSERT_NEAR(solve_with_table(problem, corrected_table(), roots).path.time(), baseline,
                  1e-11 * baseline)
          << detail::as_flags(problem);
    }
  }
}

using DirectAgreement = OnEachInstructionSet;
INSTANTIATE_TEST_SUITE_P(, DirectAgreement, testing::ValuesIn(detail::instruction_sets()),
                         parameter_name);

TEST_P(DirectAgreement, WithExhaustive) {
  const std::vector solvers{find_solver("direct"), single_direct()};
  for (const Sampler& sampler : samplers()) {
    const auto reports = compare(solvers, {std::string(sampler.name), 5,
                                           static_cast<std::uint64_t>(scaled(5000)), "exhaustive"});
    for (const SolverReport& report : reports)
      EXPECT_TRUE(report.kept_promise()) << to_string(reports);
  }
}

TEST_P(DirectAgreement, AnAnswerDoesNotDependOnItsPlaceInABatch) {
  std::vector<Problem> problems(3000);
  for (std::size_t i = 0; i < problems.size(); ++i)
    problems[i] = samplers()[i % samplers().size()].draw(6, i);
  std::vector<Solution> whole(problems.size());
  solve_direct(problems, whole);
  for (const std::size_t count : {0, 1, 2, 3, 7, 9, 63, 64, 65, 129}) {
    std::vector<Solution> part(count);
    solve_direct(std::span(problems).subspan(count, count), part);
    for (std::size_t i = 0; i < count; ++i) EXPECT_EQ(part[i].path, whole[count + i].path);
  }
  for (std::size_t i = 0; i < problems.size(); ++i)
    EXPECT_EQ(solve_direct(problems[i]).path, whole[i].path);
}

TEST_P(DirectAgreement, BadProblemsAnywhereInABatchGetTheirStatus) {
  std::vector<Problem> problems(1001);
  for (std::size_t i = 0; i < problems.size(); ++i) {
    problems[i] = samplers()[0].draw(8, i);
    if (i % 3 == 0) problems[i].goal_altitude = NAN;
    if (i % 7 == 0) problems[i].radius *= -1;
  }
  std::vector<Solution> solutions(problems.size());
  solve_direct(problems, solutions);
  for (std::size_t i = 0; i < problems.size(); ++i) {
    ASSERT_EQ(solutions[i].status, validate(problems[i])) << i;
    ASSERT_EQ(solutions[i].path, solve_direct(problems[i]).path) << i;
  }
}

// Where `direct` hands over from its short cut for far goals to the six words: with segments
// that nearly vanish, and turns that are nearly half a circle.
TEST_P(DirectAgreement, AtTheEdgeOfTheShortCut) {
  for (int i = 0; i < scaled(6000); ++i) {
    Problem problem = find_sampler(i % 2 == 0 ? "radius" : "close").draw(9, i);
    detail::RandomStream random(10, i);
    const auto turn = [&] {
      const double offset = std::pow(10.0, random.uniform(-6, 0.5));
      return random.uniform(0, 1) < 0.5 ? offset : std::abs(std::numbers::pi - offset);
    };
    const double straight = i % 3 == 0 ? std::pow(10, random.uniform(-6, 0)) : random.uniform(0, 8);
    Path flown{four_words[i / 2 % 4], {turn(), straight, turn()}};
    for (double& duration : flown.durations) duration *= problem.radius / problem.airspeed;
    problem.goal = state_at(problem, flown, flown.time()).pose;
    const Solution solution = solve_direct(problem);
    ASSERT_TRUE(arrives(problem, solution));
    const double scale = std::max(flown.time(), problem.radius / problem.airspeed);
    ASSERT_NEAR(solution.path.time(), solve_exhaustive(problem).path.time(), 1e-7 * scale)
        << detail::as_flags(problem);
  }
}

// Two short turns do not make a path the fastest: a headwind can carry the goal past the start,
// where it is met sooner. A table tries the short cut at any distance, so it is asked too.
TEST_P(DirectAgreement, OnNearGoalsThatShortTurnsReach) {
  int beaten = 0;
  for (int i = 0; i < 1500; ++i) {
    Problem problem = find_sampler("close").draw(11, i);
    detail::RandomStream random(12, i);
    Path flown{four_words[i % 4],
               {random.uniform(1, 3), random.uniform(0, 1), random.uniform(1, 3)}};
    for (double& duration : flown.durations) duration *= problem.radius / problem.airspeed;
    problem.goal = state_at(problem, flown, flown.time()).pose;
    const double best = solve_exhaustive(problem).path.time();
    beaten += best < flown.time() * (1 - 1e-7) ? 1 : 0;
    const double in_table = flight_times({&problem.start, 1}, {&problem.goal, 1},
                                         {problem.wind, problem.airspeed, problem.radius})[0];
    ASSERT_NEAR(in_table, best, 1e-7 * best) << detail::as_flags(problem);
    ASSERT_NEAR(solve_direct(problem).path.time(), best, 1e-7 * best) << detail::as_flags(problem);
  }
  EXPECT_GT(beaten, 0);
}

}  // namespace
}  // namespace trochoid::test
