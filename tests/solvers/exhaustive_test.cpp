#include "trochoid/exhaustive.hpp"

#include <gtest/gtest.h>

#include "tests/support/test_support.hpp"

namespace trochoid::test {
namespace {

// RSL has two roots here, and its equation two points of inflection, within one cell of the scan.
TEST(Exhaustive, FindsAShortStraightIntoAWindNearTheAirspeed) {
  const Problem problem{{0, 0, 4.0453}, {6.38742, 0, 3.17}, {0.998075, 0.05295}, 1, 1};
  const Solution solution = solve_exhaustive(problem);
  EXPECT_TRUE(arrives(problem, solution));
  EXPECT_EQ(solution.path.word, Word::RSL);
  EXPECT_NEAR(solution.path.time(), 7.008318501, 1e-9);
}

}  // namespace
}  // namespace trochoid::test
