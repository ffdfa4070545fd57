#include <cmath>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

TEST(Frames, TheWindLiesAlongX) {
  const WindFrameProblem frame = to_wind_frame({{100, 100, 2}, {100, 600, 0}, {0, 5}, 20, 50});
  EXPECT_NEAR(frame.x, 10, 1e-14);
  EXPECT_NEAR(frame.y, 0, 1e-14);
  EXPECT_NEAR(frame.start_heading, 2 - std::numbers::pi / 2, 1e-15);
  EXPECT_NEAR(frame.goal_heading, -std::numbers::pi / 2, 1e-15);
  EXPECT_EQ(frame.wind_ratio, 0.25);
}

TEST(Classify, TransitionPointsAreWhereTheGoalCrossesTheHeadingsLines) {
  const Classification trace =
      classify({{0, 0, std::atan2(1, 2)}, {1000, 300, std::numbers::pi / 4}, {10, 0}, 20, 50});
  const std::array expected{400.0, 700.0, 1150.0, 1300.0};
  ASSERT_EQ(trace.transition_points.size(), expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_NEAR(trace.transition_points[i], expected[i], 1e-9);
  ASSERT_EQ(trace.segments.size(), 1U);
  EXPECT_NEAR(trace.segments[0].goal_time.value(), 40, 1e-9);
  EXPECT_NEAR(trace.segments[0].aircraft_time.value(), std::hypot(600, 300) / 20, 0.05);
  EXPECT_EQ(trace.cell, (Cell{1, 1}));
}

TEST(Classify, StillAirHasOneSegmentAndTheBorderAt4RIsInside) {
  const Classification trace = classify({{0, 0, 0.36}, {4.01, 0, 3.111}, {}, 1, 1});
  EXPECT_TRUE(trace.transition_points.empty());
  EXPECT_EQ(trace.segments.size(), 1U);
  EXPECT_EQ(trace.cell, (Cell{1, 2}));
  EXPECT_FALSE(find_cell({{0, 0, 0.36}, {4, 0, 3.111}, {}, 1, 1}));
}

TEST(Classify, TheLastSegmentIsCheckedFor4RToo) {
  const Classification trace = classify({{0, 0, 0.1}, {-3.5, 0.1, 0.1}, {0.5, 0}, 1, 1});
  ASSERT_EQ(trace.segments.size(), 1U);
  EXPECT_TRUE(std::isinf(trace.segments[0].to));
  EXPECT_FALSE(trace.cell);
}

TEST(Classify, AGoalThatDriftsThroughTheStartHasNoCell) {
  const Classification trace = classify({{0, 0, 2}, {1200, 0, -1}, {14, 0}, 20, 50});
  EXPECT_EQ(trace.transition_points, std::vector{1200.0});
  EXPECT_FALSE(trace.cell);
}

TEST(Table, QuadrantsAndTheFourCorrections) {
  EXPECT_EQ(quadrant(0), 1);
  EXPECT_EQ(quadrant(2), 2);
  EXPECT_EQ(quadrant(-2), 3);
  EXPECT_EQ(quadrant(-1e-300), 4);
  std::string changed;
  for (const Cell cell : all_cells) {
    if (shkel_table()[cell] != corrected_table()[cell])
      changed += name(cell) + ": " + to_string(shkel_table()[cell]) + "; ";
  }
  EXPECT_EQ(changed, "a12: RSL RSR; a21: LSL RSL; a34: LSR RSR; a43: LSL LSR; ");
  EXPECT_THROW((corrected_table()[{0, 5}]), std::out_of_range);
}

}  // namespace
}  // namespace trochoid::test
