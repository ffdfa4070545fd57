#include "trochoid/harness/hunt.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <functional>
#include <stdexcept>

#include "harness/hunt/evidence.hpp"
#include "harness/shrink/shrink.hpp"
#include "tests/harness/planted_faults.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

constexpr std::uint64_t short_hunt = 30'000;

bool hunt_says(const HuntReport& report, const std::string& phrase) {
  return !report.faults.empty() && to_string(report).find(phrase) != std::string::npos;
}

bool is_right_on(const AnySolver& solver, const Problem& problem) {
  return compare_any(std::array{solver}, std::array{problem}).front().kept_promise();
}

double wind_share(const Problem& problem) {
  return std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed;
}

double radii_apart(const Problem& problem) {
  return std::hypot(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y) /
         problem.radius;
}

// Its time is too long by the share that `loss` gives.
TimeSolver late_by(const std::function<double(const Problem&)>& loss) {
  return {"late", Promise::optimal, [loss](const Problem& problem) {
            return solve_direct(problem).path.time() * (1 + loss(problem));
          }};
}

// Sanitized builds keep the first few.
std::vector<PlantedFault> planted_faults_to_test() {
  std::vector<PlantedFault> faults = planted_faults();
  faults.resize(scaled(static_cast<int>(faults.size())));
  return faults;
}

class Planted : public testing::TestWithParam<PlantedFault> {};

TEST_P(Planted, EscapesRandomProblemsButNotTheHunt) {
  const auto& [name, solver, diagnosis, count] = GetParam();
  const SolverReport random = compare_any(std::array{solver}, {.count = 10'000}).front();
  EXPECT_EQ(random.count(Verdict::optimal), 10'000U);

  const HuntReport report = hunt(solver, {.count = count});
  SCOPED_TRACE(to_string(report));
  EXPECT_TRUE(hunt_says(report, diagnosis));
  EXPECT_LE(report.faults.size(), 3U);
  EXPECT_LE(report.problems, count);
  for (const Fault& fault : report.faults) {
    if (!fault.repeatable) continue;
    EXPECT_FALSE(is_right_on(solver, fault.example.problem));
    EXPECT_GE(fault.passing.size(), fault.needs.size());
    for (const Problem& problem : fault.passing) EXPECT_TRUE(is_right_on(solver, problem));
  }
}

INSTANTIATE_TEST_SUITE_P(SolverHunt, Planted, testing::ValuesIn(planted_faults_to_test()),
                         [](const auto& test) { return test.param.name; });

TEST(SolverHunt, FindsAFaultInATableThatIsCode) {
  const Problem published{{0, 0, 3}, {5, 0, 0.1}, {}, 1, 1};
  EXPECT_NEAR(solve_like_published_planner(published).path.time(), 15.08, 0.005);

  const HuntReport report = hunt(Solver{"planner", Promise::optimal, solve_like_published_planner},
                                 {.count = short_hunt, .still_air = true});
  ASSERT_FALSE(report.faults.empty());
  for (const Fault& fault : report.faults) {
    EXPECT_EQ(fault.cell, (Cell{2, 1})) << to_string(report);
    EXPECT_EQ(fault.example.problem.wind, Wind{});
    EXPECT_EQ(fault.example.problem.radius, 1);
  }
}

TEST(SolverHunt, TellsTwoFaultsApart) {
  const auto time = [](const Problem& problem) {
    const double wind = std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed;
    const bool late = wind > 0.999 || problem.radius < 1e-6;
    return solve_direct(problem).path.time() * (late ? 1.1 : 1);
  };
  const HuntReport report = hunt(TimeSolver{"two", Promise::optimal, time}, {.count = short_hunt});
  EXPECT_EQ(report.faults.size(), 2U) << to_string(report);
  EXPECT_TRUE(hunt_says(report, "wind over 0.999 of the airspeed"));
  EXPECT_TRUE(hunt_says(report, "a radius under"));
}

TEST(SolverHunt, PutsEverydayFaultsFirstAndSaysWhatClearsTheOthers) {
  const TimeSolver solver = late_by([](const Problem& problem) {
    const double distance = radii_apart(problem);
    if (distance < 1.5 || distance > 3e5) return 0.5;
    return wind_share(problem) > 0.6 && wind_share(problem) < 0.7 ? 0.2 : 2e-8;
  });
  const HuntReport report = hunt(solver, {.count = short_hunt});
  SCOPED_TRACE(to_string(report));
  ASSERT_EQ(report.faults.size(), 4U);
  EXPECT_EQ(report.faults[0].needs.at(0), "wind from 0.6 to 0.7 of the airspeed");
  EXPECT_EQ(report.faults[1].needs.at(0), "a distance under 1.5 radii");
  EXPECT_EQ(report.faults[2].tier, Tier::extreme);
  EXPECT_EQ(report.faults[3].tier, Tier::rounding);

  Range range = report.faults[2].avoided_by;
  EXPECT_EQ(range.max_distance, 1e5);
  range.min_distance = 1.5;
  range.max_wind = 0.59;
  const double tolerance = report.faults[3].tolerance;
  EXPECT_LE(tolerance, 1e-6);
  EXPECT_TRUE(hunt(solver, {.seed = 2, .count = 5000, .tolerance = tolerance, .range = range})
                  .found_nothing());
}

// Still air is simpler than any wind, and fails in the same way for another reason.
TEST(SolverHunt, DoesNotSlideIntoAnotherFault) {
  const auto in_band = [](const Problem& problem) {
    return radii_apart(problem) > 5 && radii_apart(problem) < 6;
  };
  const HuntReport report = hunt(late_by([&](const Problem& problem) {
                                   return problem.wind == Wind{} || in_band(problem) ? 0.3 : 0;
                                 }),
                                 {.count = short_hunt});
  SCOPED_TRACE(to_string(report));
  ASSERT_EQ(report.faults.size(), 2U);
  EXPECT_NE(report.faults[0].example.problem.wind, Wind{});
  EXPECT_EQ(report.faults[0].needs, std::vector<std::string>{"a distance from 5 to 6 radii"});
  EXPECT_FALSE(in_band(report.faults[1].example.problem));
  EXPECT_EQ(report.faults[1].needs, std::vector<std::string>{"wind exactly 0"});
}

TEST(SolverHunt, GivesTheTwoProblemsThatShowAStaleCache) {
  const auto planted = planted_faults();
  const AnySolver& solver =
      std::ranges::find(planted, "CacheForgetsTheWind", &PlantedFault::name)->solver;
  const HuntReport report = hunt(solver, {.count = short_hunt});
  ASSERT_EQ(report.faults.size(), 1U) << to_string(report);
  const Problem example = report.faults[0].example.problem;
  const Problem earlier = report.faults[0].earlier.value_or(plain_problem);
  const auto& solve = std::get<Solver>(solver).solve;
  solve(plain_problem);
  EXPECT_EQ(solve(example).path, solve_direct(example).path);
  solve(plain_problem);
  solve(earlier);
  EXPECT_NE(solve(example).path, solve_direct(example).path);
}

TEST(SolverHunt, AsksOnlyWithinTheRangeAndTheCount) {
  for (const Range& range :
       {Range{.everyday = true}, Range{false, 700, 701, 0.1}, Range{.max_wind = 0}}) {
    std::atomic<int> asked = 0;
    std::atomic<int> outside = 0;
    const auto loss = [&](const Problem& problem) {
      const double distance = radii_apart(problem);
      const bool is_everyday =
          problem.radius >= 0.1 && distance <= 1000 && wind_share(problem) <= 0.9;
      ++asked;
      if (distance < range.min_distance || distance > range.max_distance ||
          wind_share(problem) > range.max_wind || (range.everyday && !is_everyday))
        ++outside;
      return problem.goal.heading > 6 ? 0.1 : 0;
    };
    EXPECT_FALSE(hunt(late_by(loss), {.count = 1000, .range = range}).faults.empty());
    EXPECT_EQ(outside, 0) << to_string(range);
    EXPECT_LE(asked, 1000);
  }
}

TEST(Shrink, EndsAtAFixedPointThatStillFails) {
  const auto fails = [](const Problem& problem) {
    return radii_apart(problem) > 7.25 && wind_share(problem) > 0.1;
  };
  const Problem given{
      {123.456, -77.7, 8.1234}, {900.1234, 200.987, -2.3456}, {3.21, -4.56}, 17.3, 61.9};
  const Problem shrunk = detail::shrink(given, fails);
  EXPECT_TRUE(fails(shrunk));
  EXPECT_EQ(shrunk.start, Pose{});
  EXPECT_EQ(shrunk.radius, 1);
  EXPECT_EQ(shrunk.goal.x, std::round(shrunk.goal.x));
  EXPECT_TRUE(std::ranges::none_of(detail::simpler_problems(shrunk), fails));
}

// It is right for a goal that differs from the given one by a part in 10^8.
Solution solve_for_a_near_goal(Problem problem) {
  problem.goal.x += 1e-8 * problem.radius;
  problem.goal.heading -= 1e-8;
  return solve_direct(problem);
}

TEST(SolverHunt, HonoursTheToleranceAndKeepsJumpsApart) {
  const auto time = [](const Problem& problem) {
    return solve_for_a_near_goal(problem).path.time();
  };
  for (const AnySolver& solver :
       {AnySolver(Solver{"near", Promise::optimal, solve_for_a_near_goal}),
        AnySolver(TimeSolver{"near", Promise::optimal, time})}) {
    const auto count = static_cast<std::uint64_t>(scaled(100'000));
    // A loop is a fault at any tolerance where the goal is the start.
    const HuntReport fair =
        hunt(solver, {.count = count, .tolerance = 1e-6, .range = {.min_distance = 1e-3}});
    EXPECT_TRUE(fair.found_nothing()) << to_string(fair);
    EXPECT_GT(fair.at_jumps, 0U);
    EXPECT_FALSE(hunt(solver, {.count = 2000}).found_nothing());
  }
}

TEST(SolverHunt, HonoursFourWordsAndStillAir) {
  const auto ignores_wind = [](Problem problem) {
    problem.wind = {};
    return solve_techy(problem, bracketed_roots);
  };
  const Solver modest{"plain", Promise::best_of_four, ignores_wind};
  const Solver boastful{"plain", Promise::optimal, ignores_wind};
  EXPECT_TRUE(hunt(modest, {.count = 5000, .still_air = true}).found_nothing());
  EXPECT_TRUE(hunt_says(hunt(modest, {.count = 2000}), "invalid_path"));
  EXPECT_TRUE(hunt_says(hunt(boastful, {.count = 5000, .still_air = true}), "three_turns_win"));
}

TEST(SolverHunt, DropsAnExampleThatDoesNotStandUp) {
  const Solution best = solve_direct(plain_problem);
  detail::Record record{{plain_problem}};
  record.reply = detail::Reply::of(best);
  record.finding.best = best.path;
  record.finding.time = record.finding.least_time = best.path.time();
  const auto stands_up = [&](detail::Cause cause) {
    record.finding.cause = cause;
    return detail::hunting::evidence_for(record, default_tolerance).has_value();
  };
  EXPECT_FALSE(stands_up(detail::Cause::invalid_path));
  EXPECT_FALSE(stands_up(detail::Cause::too_fast));
  EXPECT_TRUE(stands_up(detail::Cause::slower));
  Path missing = best.path;
  missing.durations[1] -= 1e-3;
  record.finding.best = missing;
  EXPECT_FALSE(stands_up(detail::Cause::slower));
}

TEST(SolverHunt, RefusesOptionsThatMakeNoSense) {
  const Solver solver = find_solver("direct");
  EXPECT_THROW(hunt(solver, {.tolerance = 0}), std::invalid_argument);
  EXPECT_THROW(hunt(solver, {.range = {.everyday = true, .min_distance = 2000}}),
               std::invalid_argument);
  EXPECT_THROW(hunt(solver, {.seconds = -1}), std::invalid_argument);
  EXPECT_THROW(hunt(solver, {.reference = "shkel"}), std::invalid_argument);
  EXPECT_THROW(hunt(solver, {.count = 1'000'000'000}), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
