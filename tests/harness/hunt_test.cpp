#include "trochoid/harness/hunt.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <stdexcept>

#include "harness/hunt/evidence.hpp"
#include "tests/harness/planted_faults.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

constexpr std::uint64_t short_hunt = 30'000;

bool hunt_says(const HuntReport& report, const std::string& phrase) {
  return !report.faults.empty() && to_string(report).find(phrase) != std::string::npos;
}

// Sanitized builds keep the first few.
std::vector<PlantedFault> planted_faults_to_test() {
  std::vector<PlantedFault> faults = planted_faults();
  faults.resize(scaled(static_cast<int>(faults.size())));
  return faults;
}

class Planted : public testing::TestWithParam<PlantedFault> {};

TEST_P(Planted, EscapesRandomProblemsButNotTheHunt) {
  const auto& [name, solver, diagnosis] = GetParam();
  const SolverReport random = compare_any(std::array{solver}, {.count = 10'000}).front();
  EXPECT_EQ(random.count(Verdict::optimal), 10'000U);

  // Most need far less than a default hunt, and the test is quick because of it.
  HuntReport report;
  for (const std::uint64_t count : {short_hunt, 5 * short_hunt, std::uint64_t{0}}) {
    report = hunt(solver, {.count = count});
    if (hunt_says(report, diagnosis)) break;
  }
  EXPECT_TRUE(hunt_says(report, diagnosis)) << to_string(report);
  for (const Fault& fault : report.faults) {
    if (!fault.repeatable) continue;
    const auto again = compare_any(std::array{solver}, std::array{fault.example.problem});
    EXPECT_FALSE(again.front().kept_promise()) << to_string(report);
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
    const HuntReport fair = hunt(solver, {.count = count, .tolerance = 1e-6});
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
  detail::hunting::Probe probe;
  probe.problem = plain_problem;
  probe.best = solve_direct(plain_problem).path;
  probe.path = probe.best;
  probe.time = probe.best.time();
  for (const FaultKind kind : {FaultKind::invalid_path, FaultKind::too_fast}) {
    probe.fault = kind;
    EXPECT_FALSE(evidence_for(probe, default_tolerance)) << name(kind);
  }
  probe.fault = FaultKind::slower;
  EXPECT_TRUE(evidence_for(probe, default_tolerance));
  probe.best.durations[1] -= 1e-3;
  EXPECT_FALSE(evidence_for(probe, default_tolerance));
}

TEST(SolverHunt, RefusesOptionsThatMakeNoSense) {
  const Solver solver = find_solver("direct");
  EXPECT_THROW(hunt(solver, {.tolerance = 0}), std::invalid_argument);
  EXPECT_THROW(hunt(solver, {.reference = "shkel"}), std::invalid_argument);
  EXPECT_THROW(hunt(solver, {.count = 1'000'000'000}), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
