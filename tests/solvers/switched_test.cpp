#include "solvers/paper/switched.hpp"

#include "tests/support/test_support.hpp"
#include "trochoid/classify.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::test {
namespace {

TEST(Switched, TakesTheTimeOfCorrectedOnEverySampler) {
  for (const Sampler& sampler : samplers()) {
    for (int i = 0; i < scaled(100'000); ++i) {
      const Problem problem = sampler.draw(1, i);
      const double expected =
          solve_with_table(problem, corrected_table(), bracketed_roots).path.time();
      const Solution solution = solve_switched(problem, bracketed_roots);
      ASSERT_TRUE(arrives(problem, solution));
      ASSERT_FALSE(is_slower(problem, solution.path.time(), expected, 1e-12) ||
                   is_slower(problem, expected, solution.path.time(), 1e-12))
          << detail::as_flags(problem);
    }
  }
}

TEST(Switched, FindsTheWordThatTheOriginalTableLacks) {
  const Problem appendix{{0, 0, 0.36}, {4.01, 0, 3.111}, {}, 1, 1};
  EXPECT_EQ(solve_switched(appendix).path.word, Word::LSR);
}

TEST(Switched, SolvesAboutOneWordInTwoProblemsNumerically) {
  double words = 0;
  double problems = 0;
  for (int i = 0; i < 20'000; ++i) {
    const Problem problem = find_sampler("curvature").draw(1, i);
    if (!find_cell(problem)) continue;
    words += detail::switched_search(problem, bracketed_roots).numerical_words();
    ++problems;
  }
  // LSR or RSL wins half of the problems, and must then be solved.
  EXPECT_GT(words / problems, 0.48);
  EXPECT_LT(words / problems, 0.55);
}

TEST(ChebyshevRoots, FindTheBestOfFourOnOrdinaryProblems) {
  for (const char* sampler : {"curvature", "radius", "still"}) {
    for (int i = 0; i < scaled(1000); ++i) {
      const Problem problem = find_sampler(sampler).draw(1, i);
      const Solution solution = solve_techy(problem, chebyshev_roots);
      ASSERT_TRUE(arrives(problem, solution));
      ASSERT_FALSE(is_slower(problem, solution.path.time(),
                             solve_techy(problem, bracketed_roots).path.time()))
          << detail::as_flags(problem);
    }
  }
}

// The manual states this limit. A straight of length s puts two roots about s apart.
TEST(ChebyshevRoots, MissSomePathsWithAVeryShortStraight) {
  const auto missed = [](double straight) {
    int count = 0;
    for (int i = 1; i <= 100; ++i) {
      Problem problem{{0, 0, 0.1 * i}, {}, {0.2, 0}, 1, 1};
      const Path path{Word::LSR, {0.02 * i, straight, 1}};
      problem.goal = state_at(problem, path, path.time()).pose;
      const Solution found = solve_words(problem, {Word::LSR}, chebyshev_roots);
      count += !found.ok() || is_slower(problem, found.path.time(), path.time()) ? 1 : 0;
    }
    return count;
  };
  EXPECT_GT(missed(1e-4), 10);
  EXPECT_EQ(missed(0.1), 0);
}

}  // namespace
}  // namespace trochoid::test
