#include "harness/tables/table_hunt.hpp"

#include "tests/support/test_support.hpp"
#include "trochoid/harness/hunt.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

// The rows of a table of quadrants.
constexpr std::size_t a12 = 1;
constexpr std::size_t a13 = 2;

const Problem papers_counterexample{{0, 0, 0.36}, {4.01, 0, 3.111}, {}, 1, 1};

TEST(TableHunt, CatchesEveryTableWithOneWordDeleted) {
  int tables = 0;
  for (const Cell cell : all_cells) {
    for (const Word word : four_words) {
      if (!corrected_table()[cell].contains(word) || tables++ % (10 / scaled(10)) != 0) continue;
      DecisionTable table = corrected_table();
      table[cell].erase(word);
      const detail::HuntResult result = detail::hunt(table, {});
      EXPECT_EQ(detail::repaired(table, result), detail::SectorTable(corrected_table()))
          << name(cell) << ' ' << name(word);
      EXPECT_EQ(result.counterexamples.size(), 2U)
          << "one in still air and one in wind, in " << name(cell);
    }
  }
  EXPECT_EQ(tables, 36);
}

TEST(TableHunt, FiftyDigitsConfirmOnlyWhatIsTrue) {
  const Solution rsl = solve_words(papers_counterexample, {Word::RSL});
  const auto confirmed =
      detail::confirm(shkel_table(), {a12, Word::LSR, papers_counterexample}, rsl);
  ASSERT_TRUE(confirmed);
  EXPECT_TRUE(confirmed->best_time.starts_with("7.6981164795057"));
  EXPECT_NEAR(confirmed->cost, 7.700541 - 7.698116, 1e-6);
  EXPECT_FALSE(detail::confirm(shkel_table(), {a12, Word::RSL, papers_counterexample}, rsl));
  EXPECT_FALSE(detail::confirm(shkel_table(), {a13, Word::LSR, papers_counterexample}, rsl));
}

TEST(TableHunt, FiftyDigitsConfirmThreeTurnsOnlyWhereThePathIsLong) {
  const Problem problem{{0, 0, 0.4}, {2, 0, 3.6}, {}, 1, 1};
  const Solution rival = solve_words(problem, corrected_table()[{1, 3}], bracketed_roots);
  const auto confirm_under = [&](LongPath test, Word word) {
    return detail::confirm(corrected_table().with_long_path(test), {a13, word, problem}, rival);
  };
  const auto confirmed = confirm_under(LongPath::shkel, Word::LRL);
  ASSERT_TRUE(confirmed);
  EXPECT_NEAR(std::stod(confirmed->best_time), 5.485, 1e-3);
  EXPECT_NEAR(confirmed->cost, 11.527 - 5.485, 1e-3);
  EXPECT_FALSE(confirm_under(LongPath::shkel, Word::RLR));
  EXPECT_FALSE(confirm_under(LongPath::lim, Word::LRL));
  EXPECT_FALSE(confirm_under(LongPath::four_radii, Word::LRL));
}

TEST(TableHunt, ReachesWithin4RUnderLim) {
  const auto found =
      detail::search_row(corrected_table().with_long_path(LongPath::lim), a12, {Word::LSR}, {})
          .witnesses;
  ASSERT_EQ(found.size(), 2U);
  EXPECT_FALSE(find_cell(found[0].problem));
  EXPECT_EQ(find_cell_under(found[0].problem, LongPath::lim), (Cell{1, 2}));
}

// The hunt in solvers varies the wind freely, and aims at borders that the hunt in tables does not.
TEST(TableHunt, TheHuntInSolversBreaksShkelsTestButNotLims) {
  const auto faults_under = [](LongPath test) {
    const auto solve = [table = corrected_table().with_long_path(test)](const Problem& problem) {
      return find_cell_under(problem, table.long_path())
                 ? solve_with_table(problem, table, bracketed_roots)
                 : solve_direct(problem);
    };
    return hunt(Solver{"table", Promise::optimal, solve},
                {.count = static_cast<std::uint64_t>(scaled(80'000))})
        .faults;
  };
  EXPECT_FALSE(faults_under(LongPath::shkel).empty());
  for (const Fault& fault : faults_under(LongPath::lim))
    ADD_FAILURE() << detail::as_flags(fault.example.problem);
}

}  // namespace
}  // namespace trochoid::test
