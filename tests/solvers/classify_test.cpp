#include <cmath>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"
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

TEST(LongPath, ThresholdsNamesAndDefaults) {
  EXPECT_EQ(long_path_threshold(LongPath::four_radii, 0.4, 3.6), 4);
  EXPECT_NEAR(long_path_threshold(LongPath::shkel, 0.4, 3.6), 1.666, 1e-3);
  EXPECT_NEAR(long_path_threshold(LongPath::lim, 0.4, 3.6), 2.832, 1e-3);
  EXPECT_EQ(find_long_path("4r"), LongPath::four_radii);
  EXPECT_EQ(error_from([] { find_long_path("5r"); }),
            "no test for a long path is named '5r'; there are 4r, shkel, lim");
  EXPECT_EQ(corrected_table().long_path(), LongPath::four_radii);
  EXPECT_NE(corrected_table().with_long_path(LongPath::lim), corrected_table());
  const auto [name, promise, solve, batch, table, faulty] = find_solver("shkel", {}, LongPath::lim);
  EXPECT_EQ(table, shkel_table().with_long_path(LongPath::lim));
}

TEST(LongPath, InStillAirTheCellBeginsAtTheThreshold) {
  for (int i = 0; i < 500; ++i) {
    const Problem drawn = find_sampler("still").draw(1, i);
    for (const LongPath test : all_long_paths) {
      const double threshold = long_path_threshold(test, drawn.start.heading, drawn.goal.heading);
      const auto cell_at = [&](double radii) {
        return find_cell_under(
            {{0, 0, drawn.start.heading}, {7 * radii, 0, drawn.goal.heading}, {}, 3, 7}, test);
      };
      ASSERT_FALSE(cell_at(threshold - 1e-8));
      ASSERT_EQ(cell_at(threshold + 1e-8),
                (Cell{quadrant(drawn.start.heading), quadrant(drawn.goal.heading)}));
    }
  }
}

// By the formula itself, at many times until `seconds`.
double least_margin_of_lim(const Problem& problem, double seconds) {
  double least = 4;
  for (int step = 0; step <= 400; ++step) {
    const double x = problem.goal.x - problem.start.x - problem.wind.x * seconds * step / 400;
    const double y = problem.goal.y - problem.start.y - problem.wind.y * seconds * step / 400;
    const double bearing = std::atan2(y, x);
    least = std::min(least, std::hypot(x, y) / problem.radius -
                                long_path_threshold(LongPath::lim, problem.start.heading - bearing,
                                                    problem.goal.heading - bearing));
  }
  return least;
}

TEST(LongPath, InWindLimGivesACellIfTheGoalStaysLongUntilItIsMet) {
  int cells = 0;
  for (int i = 0; i < scaled(3000); ++i) {
    const Problem problem = find_sampler("radius").draw(1, i);
    const double margin = least_margin_of_lim(problem, solve_direct(problem).path.time());
    const bool has_cell = find_cell_under(problem, LongPath::lim).has_value();
    // Between two of the times, the margin can dip.
    if (margin < 0 || margin > 0.1) {
      ASSERT_EQ(has_cell, margin > 0) << detail::as_flags(problem);
    }
    cells += has_cell ? 1 : 0;
  }
  EXPECT_GT(cells, scaled(750));
}

int wrong_cells(LongPath test, const char* sampler) {
  const DecisionTable table = corrected_table().with_long_path(test);
  int wrong = 0;
  for (int i = 0; i < scaled(30'000); ++i) {
    const Problem problem = find_sampler(sampler).draw(2, i);
    if (!find_cell_under(problem, test)) continue;
    const Solution answer = solve_with_table(problem, table, bracketed_roots);
    const double best = solve_direct(problem).path.time();
    const bool slower =
        answer.path.time() > best + 1e-8 * (best + problem.radius / problem.airspeed);
    wrong += !answer.ok() || slower ? 1 : 0;
  }
  return wrong;
}

TEST(LongPath, TheCellHoldsTheOptimumUnderLimButNotUnderShkel) {
  for (const char* sampler : {"radius", "close", "hard"}) {
    EXPECT_EQ(wrong_cells(LongPath::lim, sampler), 0) << sampler;
  }
  EXPECT_GT(wrong_cells(LongPath::shkel, "radius"), 0);
}

TEST(Table, ACrawlAgainstTheWindStillArrives) {
  for (const Problem& crawl :
       {Problem{{0, 0, 1}, {-40, -49, 3}, {0.9999986, 0}, 1, 1},
        Problem{{0, 0, 4.04}, {50, 34, 3.48}, {-0.9553201, 0.295568}, 1, 1}}) {
    for (const RootFinding roots : {RootFinding{}, bracketed_roots, chebyshev_roots})
      EXPECT_TRUE(arrives(crawl, solve_with_table(crawl, corrected_table(), roots)));
  }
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
