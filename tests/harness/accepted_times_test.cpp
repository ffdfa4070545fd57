#include "harness/suite/accepted_times.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>

#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

bool is_accepted(const Problem& problem, Promise promise, double time) {
  return std::ranges::any_of(detail::accepted_times(problem, {promise, {}, 1e-6}),
                             [&](auto span) { return span.low <= time && time <= span.high; });
}

TEST(AcceptedTimes, LetASolverOfFourWordsFindTheOptimum) {
  const Problem problem{{0, 0, 3.3}, {-2.3, 0.2, 4.5}, {}, 1, 1};
  const double best = solve_direct(problem).path.time();
  const double four = solve_techy(problem, bracketed_roots).path.time();
  EXPECT_TRUE(is_accepted(problem, Promise::best_of_four, best));
  EXPECT_TRUE(is_accepted(problem, Promise::best_of_four, four));
  EXPECT_FALSE(is_accepted(problem, Promise::best_of_four, (best + four) / 2));
  EXPECT_FALSE(is_accepted(problem, Promise::optimal, four));
}

TEST(AcceptedTimes, AreThoseOfPathsAtAJump) {
  const Problem problem{{0, 0, 3}, {-0.8979225033677954, -0.33634887573683353, 4}, {}, 1, 1};
  for (const int circles : {0, 1, 2})
    EXPECT_TRUE(is_accepted(problem, Promise::optimal, 1 + 2 * std::numbers::pi * circles));
  EXPECT_FALSE(is_accepted(problem, Promise::optimal, 4));
}

}  // namespace
}  // namespace trochoid::test
