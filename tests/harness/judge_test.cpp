#include <cmath>
#include <numbers>

#include "tests/support/test_support.hpp"
#include "trochoid/harness/compare.hpp"
#include "trochoid/harness/hunt.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

const Problem appendix_example{{0, 0, 0.36}, {4.01, 0, 3.111}, {}, 1, 1};

TEST(Flight, NoticesASmallMissOrAnImpossibleDuration) {
  const Path path = solve_direct(plain_problem).path;
  EXPECT_TRUE(arrives_exactly(plain_problem, path));
  for (std::size_t segment = 0; segment < 3; ++segment) {
    for (const double change : {1e-7, -100.0, std::nan(""), 1e308}) {
      Path wrong = path;
      wrong.durations[segment] += change;
      EXPECT_FALSE(fly(plain_problem, wrong).reached) << segment << ' ' << change;
    }
  }
  Problem turned = plain_problem;
  turned.goal.heading += 2e-9;
  EXPECT_FALSE(fly(turned, path).reached);
  turned.goal.heading -= 1.9e-9;
  EXPECT_TRUE(fly(turned, path).reached);
  EXPECT_FALSE(arrives_exactly(turned, path));
}

TEST(Verdict, GivesEachLossItsCause) {
  const auto verdict_on = [](const Problem& problem, const Solution& solution,
                             const std::optional<DecisionTable>& table = {}) {
    return judge(problem, solution, solve_direct(problem).path, table);
  };
  const Problem reversal{{0, 0, 0}, {0, 0, std::numbers::pi}, {}, 20, 50};
  const Solution rsl = solve_words(appendix_example, {Word::RSL});
  EXPECT_EQ(verdict_on(plain_problem, solve_techy(plain_problem)), Verdict::optimal);
  EXPECT_EQ(verdict_on(plain_problem, {}), Verdict::unsolved);
  EXPECT_EQ(verdict_on(plain_problem, rsl), Verdict::invalid_path);
  EXPECT_EQ(verdict_on(appendix_example, rsl, shkel_table()), Verdict::table_omits_word);
  EXPECT_EQ(verdict_on(appendix_example, rsl, corrected_table()), Verdict::missed_root);
  EXPECT_EQ(verdict_on(reversal, solve_techy(reversal)), Verdict::three_turns_win);
  EXPECT_EQ(verdict_on(reversal, solve_words(reversal, {Word::LSL})), Verdict::three_turns_win);
}

TEST(Verdict, ANeedlessLoopIsALoss) {
  const Problem ahead{{587000, 4477000, 0}, {588000, 4477000, 0}, {}, 20, 50};
  const Solution loop{Status::ok, {Word::LSL, {5 * std::numbers::pi, 50, 0}}};
  EXPECT_EQ(judge(ahead, loop, solve_direct(ahead).path), Verdict::missed_root);
}

TEST(Compare, StructuredBindingsNameTheMembersAsFirstReleased) {
  const auto [sampler, seed, count, reference, tolerance] = CompareOptions{.count = 7};
  EXPECT_EQ(std::pair(sampler, count), std::pair(std::string("curvature"), std::uint64_t{7}));
  HuntOptions options;
  auto& [hunt_seed, hunt_count, still_air, hunt_tolerance, hunt_reference] = options;
  still_air = true;
  EXPECT_TRUE(options.still_air);
  EXPECT_EQ((std::array{std::tuple_size_v<SolverReport>, std::tuple_size_v<Fault>,
                        std::tuple_size_v<HuntReport>}),
            (std::array<std::size_t, 3>{7, 12, 12}));
}

TEST(Compare, CatchesBrokenSolversAndKeepsTheWorstFirst) {
  const std::vector<Solver> solvers{
      {"no-lsr", Promise::best_of_four,
       [](const Problem& p) {
         return solve_words(p, {Word::LSL, Word::RSL, Word::RSR}, bracketed_roots);
       }},
      {"overclaims", Promise::optimal,
       [](const Problem& p) { return solve_techy(p, bracketed_roots); }},
      {"throws", Promise::optimal,
       [](const Problem&) -> Solution { throw std::runtime_error("out of fuel"); }},
      find_solver("techy", bracketed_roots)};
  const auto reports = compare(solvers, {.count = 2500});
  EXPECT_NEAR(static_cast<double>(reports[0].count(Verdict::missed_root)), 620, 80);
  EXPECT_EQ(reports[0].worst.size(), 20U);
  EXPECT_GT(reports[0].worst[10].time / reports[0].worst[10].best_time,
            reports[0].worst[19].time / reports[0].worst[19].best_time);
  EXPECT_EQ(reports[1].verdicts, reports[3].verdicts);
  EXPECT_EQ(reports[2].failure, "out of fuel");
  EXPECT_EQ(reports[2].count(Verdict::unsolved), 2500U);
  for (std::size_t i = 0; i < reports.size(); ++i) EXPECT_EQ(reports[i].kept_promise(), i == 3);
}

}  // namespace
}  // namespace trochoid::test
