#include "harness/entrant/entrant.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <stdexcept>

#include "harness/entrant/pace.hpp"
#include "harness/files/problem_reader.hpp"
#include "harness/system/process.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

using detail::Reply;

std::vector<Problem> entrant_problems(std::size_t count) {
  std::vector<Problem> problems(count);
  for (std::size_t i = 0; i < count; ++i) problems[i] = find_sampler("radius").draw(1, i);
  return problems;
}

TEST(Entrant, AnExceptionCostsOnlyItsProblem) {
  const std::vector<Problem> problems = entrant_problems(50);
  const auto solve = [&](const Problem& problem) {
    if (problem == problems[17]) throw std::runtime_error("out of fuel");
    return solve_direct(problem);
  };
  const auto solve_many = [&](std::span<const Problem> many, std::span<Solution> solutions) {
    std::transform(many.begin(), many.end(), solutions.begin(), solve);
  };
  const std::vector<Solver> solvers{
      {"single", Promise::optimal, solve},
      {"batch", Promise::optimal, find_solver("direct").solve, solve_many}};
  for (const SolverReport& report : compare(solvers, problems)) {
    EXPECT_EQ(report.count(Verdict::optimal), 49U);
    EXPECT_EQ(report.worst.at(0).index, 17U);
    EXPECT_EQ(report.failure, "out of fuel");
  }
}

TEST(Entrant, ABatchFormThatThrowsOnlyOnBatchesStillFails) {
  const auto solve_one = [](std::span<const Problem> many, std::span<Solution> solutions) {
    if (many.size() > 1) throw std::runtime_error("too many");
    solutions[0] = solve_direct(many[0]);
  };
  const std::vector<Solver> solvers{
      {"batch", Promise::optimal, find_solver("direct").solve, solve_one}};
  EXPECT_EQ(compare(solvers, {.count = 5})[0].failure, "too many");
}

TEST(Entrant, BareTimesAreJudgedBothWays) {
  const auto times = [](double factor) -> AnySolver {
    return TimeSolver{"times", Promise::optimal,
                      [factor](const Problem& p) { return factor * solve_direct(p).path.time(); }};
  };
  const std::vector solvers{times(1), times(1 - 1e-7), times(1 + 1e-7), times(std::nan(""))};
  const auto reports = compare_any(solvers, {.count = 200});
  EXPECT_TRUE(reports[0].kept_promise());
  EXPECT_EQ(reports[1].count(Verdict::invalid_path), 200U);
  EXPECT_EQ(reports[2].slower(), 200U);
  EXPECT_EQ(reports[3].count(Verdict::unsolved), 200U);
  EXPECT_NE(to_string(reports).find("too short to be flown: 200"), std::string::npos);
}

TEST(Entrant, ALengthOverTheGroundStandsForItsPathsTime) {
  int slower_but_shorter = 0;
  for (const Problem& problem : entrant_problems(200)) {
    const double best_length = ground_length(problem, solve_direct(problem).path);
    EXPECT_NE(Reply::of({problem}, {.length = best_length}, 1e-9).message, "");
    for (const Word word : four_words) {
      const Solution solution = solve_words(problem, {word}, bracketed_roots);
      if (!solution.ok()) continue;
      const double length = ground_length(problem, solution.path);
      slower_but_shorter += length < 0.999 * best_length ? 1 : 0;
      EXPECT_NEAR(Reply::of({problem}, {.ground_length = length}, 1e-9).time, solution.path.time(),
                  1e-6);
    }
  }
  EXPECT_GT(slower_but_shorter, 0);
}

TEST(Entrant, AProgramKeepsToItsStarts) {
  // It answers each problem with a time of 1, but fails on a batch with a goal beyond x = 900.
  const auto program = detail::command_entrant(
      "picky", R"(awk -F, 'NR > 1 && $5 > 900 { exit 3 } { print NR == 1 ? "time" : 1 }')",
      Promise::optimal, 20);
  program->limit_starts(12);
  const std::vector<Problem> problems = entrant_problems(1000);
  program->answer(problems, 5);
  EXPECT_EQ(program->starts_left(), 7U);
  const std::vector<Reply> replies = program->answer(problems);
  EXPECT_EQ(program->effort().starts, 12U);
  EXPECT_EQ(replies.back().kind, Reply::Kind::not_asked);
  int crashes = 0;
  for (std::size_t i = 0; replies[i].kind != Reply::Kind::not_asked; ++i) {
    EXPECT_EQ(replies[i].kind == Reply::Kind::crash, problems[i].goal.x > 900);
    crashes += replies[i].kind == Reply::Kind::crash ? 1 : 0;
  }
  EXPECT_EQ(crashes, 3);
}

TEST(Pace, TellsStartUpFromSolving) {
  detail::Pace pace;
  for (const std::size_t size : {1000, 1, 9000})
    pace.add(size, 3 + 2e-6 * static_cast<double>(size));
  EXPECT_NEAR(pace.effort(3).startup_seconds, 3, 1e-5);
  EXPECT_NEAR(pace.effort(3).seconds_each(), 2e-6, 1e-12);
  EXPECT_GT(pace.good_batch(), 250'000);

  // Single problems tell nothing of the time for each, however their start-ups differ.
  detail::Pace uneven;
  for (const double seconds : {3.0, 3.5}) uneven.add(1, seconds);
  EXPECT_LT(uneven.overdue(1000), 10);

  detail::Pace slow;
  for (const std::size_t size : {100, 1}) slow.add(size, 0.01 + 0.05 * static_cast<double>(size));
  EXPECT_NEAR(slow.good_batch(), 20, 1);
}

TEST(Process, KnowsTheStatusWhenSigchldIsIgnored) {
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  EXPECT_EQ(detail::run_process({{"sh", "-c", "exit 3"}}).failure, "exited with status 3");
  EXPECT_EQ(detail::run_process({{"true"}}).failure, "");
  EXPECT_NE(detail::run_process({{"sh", "-c", "kill -KILL 0"}}).failure, "");
  std::signal(SIGCHLD, before);
}

}  // namespace
}  // namespace trochoid::test
