#include "solvers/paper/sector_table.hpp"

#include "harness/tables/table_hunt.hpp"
#include "solvers/angles.hpp"
#include "solvers/paper/still_air.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/compare.hpp"
#include "trochoid/harness/hunt.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

using detail::Band;
using detail::SectorTable;

constexpr double no_end = Band{}.max;

std::shared_ptr<const SectorTable> derived(int sectors, const std::vector<double>& borders,
                                           LongPath test = LongPath::four_radii) {
  const SectorTable blank = SectorTable::blank(sectors, borders, test);
  return std::make_shared<const SectorTable>(
      detail::repaired(blank, detail::hunt(blank, {.in_wind = false})));
}

TEST(SectorTable, OfThePapersKindGivesThePapersAnswers) {
  for (const LongPath test : all_long_paths) {
    const DecisionTable table = shkel_table().with_long_path(test);
    const SectorTable sectors = table;
    for (int i = 0; i < scaled(20'000); ++i) {
      const Problem problem = find_sampler("hard").draw(1, i);
      ASSERT_EQ(detail::solve_with_sectors(problem, sectors, bracketed_roots).path,
                solve_with_table(problem, table, bracketed_roots).path)
          << detail::as_flags(problem);
    }
  }
}

TEST(SectorTable, TheWalkEndsInTheRowWhereTheGoalIsMet) {
  for (const int sectors : {1, 3, 8, 30, 64}) {
    const SectorTable table =
        SectorTable::blank(sectors, std::array{0.0, 3.0, 5.0, 9.0, no_end}, LongPath::lim);
    int rows_found = 0;
    for (int i = 0; i < scaled(10'000); ++i) {
      const Problem problem = find_sampler("radius").draw(1, i);
      const SectorTable::Row* const row = table.find_row(problem);
      if (row == nullptr) continue;
      ++rows_found;
      const double time = solve_direct(problem).path.time();
      const double x = problem.goal.x - problem.wind.x * time - problem.start.x;
      const double y = problem.goal.y - problem.wind.y * time - problem.start.y;
      const Cell cell{detail::sector_of(problem.start.heading - std::atan2(y, x), sectors),
                      detail::sector_of(problem.goal.heading - std::atan2(y, x), sectors)};
      ASSERT_EQ(row, table.row_at(cell, std::hypot(x, y) / problem.radius, true))
          << detail::as_flags(problem);
    }
    EXPECT_GT(rows_found, scaled(2000));
  }
}

TEST(SectorTable, NearRowsServeStillAirOnly) {
  const SectorTable table = SectorTable::blank(8, std::array{0.0, 2.0, 4.0}, LongPath::four_radii);
  EXPECT_EQ(table.find_row({{0, 0, 1}, {2, 0, 3}, {}, 1, 1}), table.rows_of({2, 4}).data());
  EXPECT_EQ(table.find_row({{0, 0, 1}, {2, 0, 3}, {1e-6, 0}, 1, 1}), nullptr);
  EXPECT_EQ(table.find_row({{0, 0, 1}, {5, 0, 3}, {}, 1, 1}), nullptr);
  EXPECT_EQ(table.find_row({{0, 0, 1}, {0, 0, 3}, {}, 1, 1}), nullptr);
}

TEST(SectorTable, DerivedOnesSurviveTheHuntInSolvers) {
  for (const auto& table : {derived(8, {0, 2, 4, no_end}),
                            derived(6, {0, Band::long_threshold, no_end}, LongPath::lim)}) {
    const Solver solver = detail::sector_solver("table", table, bracketed_roots);
    ASSERT_EQ(solver.promise, Promise::optimal);
    for (const bool still_air : {true, false}) {
      const HuntOptions options{.count = static_cast<std::uint64_t>(scaled(40'000)),
                                .still_air = still_air};
      for (const Fault& fault : hunt(solver, options).faults)
        ADD_FAILURE() << detail::as_flags(fault.example.problem);
    }
  }
}

TEST(SectorTable, HeadingsAndDistancesOnItsBordersLoseNothing) {
  constexpr int sectors = 12;
  std::vector<Problem> problems;
  for (int cell = 0; cell < sectors * sectors; ++cell) {
    const int start = cell / sectors;
    for (int halves = 1; halves <= 10; ++halves) {
      problems.push_back({{0, 0, detail::two_pi * start / sectors},
                          {halves / 2.0, 0, detail::two_pi * (cell % sectors) / sectors},
                          {},
                          1,
                          1});
    }
  }
  const Solver solver =
      detail::sector_solver("table", derived(sectors, {0, 2, 4, no_end}), bracketed_roots);
  EXPECT_TRUE(compare({&solver, 1}, problems)[0].kept_promise())
      << to_string(compare({&solver, 1}, problems));
}

TEST(StillAirWords, AreTheExhaustiveSolversOwn) {
  for (int i = 0; i < scaled(2000); ++i) {
    Problem problem = find_sampler("close").draw(1, i);
    problem.wind = {};
    for (const WordSet words :
         {WordSet{Word::LSL}, WordSet{Word::LSR}, WordSet{Word::RSL}, WordSet(all_words)}) {
      detail::Fastest fastest;
      detail::StillAirWords(to_wind_frame(problem)).offer(words, fastest);
      const Solution closed = fastest.in_seconds(problem);
      const Solution searched = solve_exhaustive(problem, words);
      ASSERT_EQ(closed.status, searched.status);
      EXPECT_NEAR(closed.path.time(), searched.path.time(), 1e-9 * searched.path.time());
      EXPECT_TRUE(!closed.ok() || fly(problem, closed.path).reached);
    }
  }
}

}  // namespace
}  // namespace trochoid::test
