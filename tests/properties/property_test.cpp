// TROCHOID_PROPERTY_CASES and TROCHOID_PROPERTY_SEED make these longer, or different.
#include <algorithm>
#include <numbers>

#include "solvers/three_turns.hpp"
#include "tests/properties/algorithm_properties.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

PropertySettings settings(int cheaper_by = 1) {
  const char* cases = std::getenv("TROCHOID_PROPERTY_CASES");
  const char* seed = std::getenv("TROCHOID_PROPERTY_SEED");
  return {seed == nullptr ? 1 : std::stoull(seed),
          (cases == nullptr ? scaled(2000) : std::stoi(cases)) / cheaper_by};
}

void expect_all_pass(const std::vector<PropertyResult>& results, const std::string& subject) {
  EXPECT_FALSE(results.empty());
  for (const PropertyResult& result : results)
    EXPECT_TRUE(result.passed()) << subject << ", " << result.name << ": " << result.failure;
}

// Always at the same size, since a failure ends each property early.
constexpr PropertySettings catching{1, 2000};

bool fails(const std::vector<PropertyResult>& results, std::string_view property) {
  return std::any_of(results.begin(), results.end(), [&](const PropertyResult& result) {
    return result.name == property && !result.passed();
  });
}

TEST(Properties, HoldForEveryRegisteredSolver) {
  for (const Solver& solver : registered_solvers(bracketed_roots)) {
    if (!solver.known_faulty) expect_all_pass(check_properties(solver, settings()), solver.name);
  }
}

TEST(Properties, HoldWithThePapersRootFinding) {
  for (const char* solver : {"techy", "corrected"})
    expect_all_pass(check_properties(find_solver(solver), settings(10)), solver);
}

using DirectProperties = OnEachInstructionSet;
INSTANTIATE_TEST_SUITE_P(, DirectProperties, testing::ValuesIn(detail::instruction_sets()),
                         parameter_name);

TEST_P(DirectProperties, Hold) {
  expect_all_pass(check_properties(find_solver("direct"), settings(2)), "direct");
}

TEST(Properties, CatchEverySolverThatIsKnownToBeFaulty) {
  ASSERT_TRUE(find_solver("shkel").known_faulty);
  for (const Solver& solver : registered_solvers(bracketed_roots)) {
    if (!solver.known_faulty) continue;
    EXPECT_TRUE(fails(check_properties(solver, catching), "agrees with exhaustive")) << solver.name;
  }
}

TEST(Properties, CatchADroppedWord) {
  const auto results = check_properties(
      {"no RSL", Promise::best_of_four,
       [](const Problem& problem) {
         return solve_words(problem, {Word::LSL, Word::LSR, Word::RSR}, bracketed_roots);
       }},
      catching);
  EXPECT_TRUE(fails(results, "no control sequence is faster"));
  EXPECT_TRUE(fails(results, "invariant under mirroring"));
  EXPECT_FALSE(fails(results, "reaches the goal"));
}

TEST(Properties, CatchADroppedShortMiddleArc) {
  const auto results = check_properties(
      {"long middle arcs only", Promise::optimal,
       [](const Problem& problem) {
         const Solution best = solve_direct(problem);
         const bool short_arc =
             detail::has_three_turns(best.path.word) &&
             best.path.durations[1] * problem.airspeed / problem.radius < std::numbers::pi;
         return short_arc ? solve_techy(problem, bracketed_roots) : best;
       }},
      catching);
  EXPECT_TRUE(fails(results, "no control sequence is faster"));
}

TEST(Properties, CatchFourWordsPassedOffAsOptimal) {
  Solver four_words_only = find_solver("techy", bracketed_roots);
  four_words_only.promise = Promise::optimal;
  const PropertyResult bound = check_properties(four_words_only, catching).back();
  EXPECT_EQ(bound.name, "meets the proved lower bound");
  EXPECT_NE(bound.failure.find("is slower"), std::string::npos) << bound.failure;
}

TEST(Properties, CatchAWrongSign) {
  const auto results = check_properties({"wrong sign", Promise::optimal,
                                         [](Problem problem) {
                                           problem.wind.y = -problem.wind.y;
                                           return solve_direct(problem);
                                         }},
                                        catching);
  EXPECT_TRUE(fails(results, "reaches the goal"));
  EXPECT_TRUE(fails(results, "invariant under rotation"));
}

TEST(Properties, CatchAMissedRoot) {
  const auto results =
      check_properties(find_solver("techy", {RootFinding::Method::newton, 1}), catching);
  EXPECT_TRUE(fails(results, "no control sequence is faster"));
  EXPECT_TRUE(fails(results, "invariant under time reversal"));
}

TEST(Properties, CatchANeedlessLoopWhenPlanningAgain) {
  const auto results = check_properties(
      {"loops for a vanished arc", Promise::optimal,
       [](const Problem& problem) {
         Solution solution = solve_direct(problem);
         const bool vanished = solution.path.durations[0] < 1e-13 && problem.wind == Wind{};
         if (vanished)
           solution.path.durations[0] += 2 * std::numbers::pi * problem.radius / problem.airspeed;
         return solution;
       }},
      catching);
  EXPECT_TRUE(fails(results, "prefixes and suffixes are optimal"));
}

TEST(Properties, CatchDependenceOnPlaceScaleOrFaintWind) {
  const auto results = check_properties(
      {"fussy", Promise::optimal,
       [](const Problem& problem) {
         Solution solution = solve_direct(problem);
         const bool faint = problem.wind != Wind{} && std::abs(problem.wind.x) < 1e-6;
         if (problem.start.x > 1000 || problem.radius < 1 || faint) solution.path.durations[1] += 1;
         return solution;
       }},
      catching);
  EXPECT_TRUE(fails(results, "invariant under translation"));
  EXPECT_TRUE(fails(results, "invariant under scaling"));
  EXPECT_TRUE(fails(results, "tends to still air"));
}

TEST(Properties, CatchABatchThatDiffers) {
  Solver solver = find_solver("direct");
  solver.solve_batch = [](std::span<const Problem> problems, std::span<Solution> solutions) {
    solve_direct(problems, solutions);
    std::reverse(solutions.begin(), solutions.end());
  };
  EXPECT_TRUE(fails(check_properties(solver, {1, 20}), "batch agrees with single"));
}

TEST(Properties, ShrinkToReadableNumbers) {
  const auto results =
      check_properties({"never", Promise::optimal, [](const Problem&) { return Solution{}; }});
  EXPECT_EQ(results[0].failure,
            "it returns the status no_path\n  --start 0,0,0 --goal 0,0,0 --wind 0,0 --airspeed 1 "
            "--radius 1");
}

TEST(Algorithm1, KeepsItsClaims) {
  expect_all_pass(detail::check_algorithm_claims(classify, corrected_table(), settings()),
                  "Algorithm 1");
}

TEST(Algorithm1, BrokenVersionsAreCaught) {
  const auto with_extra_point = [](const Problem& problem) {
    Classification trace = classify(problem);
    trace.transition_points.push_back(1e300);
    return trace;
  };
  const auto without_last_point = [](const Problem& problem) {
    Classification trace = classify(problem);
    if (!trace.transition_points.empty()) trace.transition_points.pop_back();
    return trace;
  };
  EXPECT_TRUE(fails(detail::check_algorithm_claims(with_extra_point, corrected_table(), {1, 200}),
                    "at most four transition points"));
  EXPECT_TRUE(fails(detail::check_algorithm_claims(without_last_point, corrected_table(), {1, 200}),
                    "constant quadrants between transition points"));
  EXPECT_TRUE(
      fails(detail::check_algorithm_claims(classify, shkel_table(), catching), "Proposition 1"));
}

}  // namespace
}  // namespace trochoid::test
