#include <gtest/gtest.h>
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "solvers/angles.hpp"

// clang-format off
#include "solvers/direct/lanes-inl.hpp"
#include "solvers/direct/trigonometry-inl.hpp"
// clang-format on

namespace trochoid::test {
namespace {

namespace vectors = detail::HWY_NAMESPACE;

double first_lane(vectors::Wide lanes) { return vectors::hn::GetLane(lanes.raw); }

TEST(Trigonometry, MatchesTheStandardLibrary) {
  for (int i = -20'000; i <= 20'000; ++i) {
    const double angle = i % 2 == 0 ? i * 0.000'7 : i * 9.999;
    const auto direction = vectors::direction_of(vectors::Wide(angle));
    ASSERT_NEAR(first_lane(direction.unit.x), std::cos(angle), 1e-15) << angle;
    ASSERT_NEAR(first_lane(direction.unit.y), std::sin(angle), 1e-15) << angle;
    ASSERT_NEAR(first_lane(direction.angle), std::atan2(std::sin(angle), std::cos(angle)), 1e-15)
        << angle;
    ASSERT_NEAR(first_lane(vectors::angle_of(direction.unit)),
                detail::wrap_turn(first_lane(direction.angle)), 2e-15)
        << angle;
  }
  EXPECT_EQ(first_lane(vectors::angle_of(vectors::Point<vectors::Wide>{0.0, 0.0})), 0);
}

template <int terms>
void expect_exact_within_range() {
  for (int i = -100; i <= 100; ++i) {
    const double angle = vectors::series_range<terms> * i / 100;
    const auto unit = vectors::unit_near_zero<terms>(vectors::Wide(angle));
    ASSERT_NEAR(first_lane(unit.x), std::cos(angle), 1e-15) << angle;
    ASSERT_NEAR(first_lane(unit.y), std::sin(angle), 1e-15) << angle;
  }
}

TEST(Trigonometry, ShortSeriesAreExactWithinTheirRange) {
  expect_exact_within_range<4>();
  expect_exact_within_range<8>();
}

}  // namespace
}  // namespace trochoid::test
