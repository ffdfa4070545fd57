#include "harness/entrant/entrant.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <set>
#include <stdexcept>

#include "harness/entrant/program.hpp"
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
    const auto judged = [&](Reply::Kind kind, double length) {
      detail::Record record{.request = {problem}, .reply = {kind, length}};
      record.finding = judge_reply(record.request, record.reply, solve_direct(problem));
      return record;
    };
    const double best_length = ground_length(problem, solve_direct(problem).path);
    EXPECT_NE(remark_on(judged(Reply::Kind::length, best_length)), "");
    for (const Word word : four_words) {
      const Solution solution = solve_words(problem, {word}, bracketed_roots);
      if (!solution.ok()) continue;
      const double length = ground_length(problem, solution.path);
      slower_but_shorter += length < 0.999 * best_length ? 1 : 0;
      EXPECT_NEAR(judged(Reply::Kind::ground_length, length).finding.time, solution.path.time(),
                  1e-6);
    }
  }
  EXPECT_GT(slower_but_shorter, 0);
}

// A program whose seconds are only counted, so that no verdict here depends on a clock. A problem's
// number is its start's x.
struct SimulatedProgram {
  double startup = 3;
  double each = 2e-6;
  std::set<double> crashes = {};
  std::set<double> hangs = {};
  bool flushes = true;
  double seconds = 0;

  detail::ProgramRun run(std::span<detail::Record> records, double timeout) {
    detail::ProgramRun run{.problems_read = records.size(), .seconds = startup};
    for (std::size_t i = 0; i < records.size() && run.failure.empty(); ++i) {
      const double number = records[i].problem().start.x;
      run.seconds += each;
      run.timed_out = hangs.contains(number) || run.seconds > timeout;
      if (run.timed_out) run.seconds = timeout;
      if (run.timed_out || crashes.contains(number)) run.failure = "it failed";
      if (run.failure.empty()) ++run.answered;
    }
    if (!run.failure.empty() && !flushes) run.answered = 0;
    for (detail::Record& record : records.first(run.answered)) record.reply = Reply::of(1.0);
    seconds += run.seconds;
    return run;
  }

  std::unique_ptr<detail::Entrant> entrant(double timeout = 20) {
    return detail::program_entrant(
        "simulated", Promise::optimal,
        [this](std::span<detail::Record> records, const detail::ProblemColumns&, double allowed) {
          return run(records, allowed);
        },
        timeout);
  }
};

detail::Records numbered_records(std::size_t count) {
  detail::Records records(count);
  for (std::size_t i = 0; i < count; ++i)
    records[i].request.problem.start.x = static_cast<double>(i);
  return records;
}

std::set<double> numbers_of(const detail::Records& records, Reply::Kind kind) {
  std::set<double> numbers;
  for (const detail::Record& record : records) {
    if (record.reply.kind == kind) numbers.insert(record.problem().start.x);
  }
  return numbers;
}

TEST(Program, AStartUpIsPaidSeldomAndToldFromSolving) {
  SimulatedProgram program;
  const auto entrant = program.entrant();
  detail::Records records = numbered_records(20'000);
  EXPECT_EQ(entrant->answer(records, {}), records.size());
  EXPECT_EQ(entrant->effort().starts, 3U);
  EXPECT_NEAR(entrant->effort().startup_seconds, 3, 1e-5);
  EXPECT_NEAR(entrant->effort().seconds_each(), 2e-6, 1e-9);
  EXPECT_EQ(entrant->batch_size(), 250'000U);
}

TEST(Program, ASlowSolverGetsBatchesOfASecond) {
  SimulatedProgram program{.startup = 0.01, .each = 0.02};
  const auto entrant = program.entrant();
  detail::Records records = numbered_records(200);
  entrant->answer(records, {});
  EXPECT_NEAR(static_cast<double>(entrant->batch_size()), 50, 1);
}

TEST(Program, HangsAreFoundAndOnlyTheFirstCostsTheTimeout) {
  for (const bool flushes : {true, false}) {
    SimulatedProgram program{.startup = 0.01, .hangs = {1700, 2200, 2900}, .flushes = flushes};
    detail::Records records = numbered_records(3000);
    program.entrant(100)->answer(records, {});
    EXPECT_EQ(numbers_of(records, Reply::Kind::hang), program.hangs);
    EXPECT_EQ(numbers_of(records, Reply::Kind::time).size(), 2997U);
    EXPECT_LT(program.seconds, flushes ? 230 : 320);
  }
}

TEST(Program, StopsAtAsManyFailuresAsItMayTrackDown) {
  SimulatedProgram program{.crashes = {10, 500, 501, 900}};
  detail::Records records = numbered_records(1000);
  EXPECT_EQ(program.entrant()->answer(records, {.failures = 3}), 502U);
  EXPECT_EQ(numbers_of(records, Reply::Kind::crash), (std::set<double>{10, 500, 501}));
  EXPECT_EQ(numbers_of(records, Reply::Kind::not_asked).size(), 498U);
}

TEST(Program, OneThatFailsOnALargeShareIsGivenUp) {
  SimulatedProgram program;
  for (int i = 5; i < 5000; i += 5) program.crashes.insert(i);
  const auto entrant = program.entrant();
  detail::Records records = numbered_records(5000);
  EXPECT_LT(entrant->answer(records, {}), 500U);
  EXPECT_TRUE(entrant->is_given_up());
  EXPECT_NE(entrant->failure().find("fails too often"), std::string::npos);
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
