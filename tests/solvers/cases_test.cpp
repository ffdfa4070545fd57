// Problems whose minimum times are known from elsewhere (tests/data/README.md).
#include "harness/files/columns.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

struct Case {
  std::string id;
  Problem problem;
  double best_time;

  double tolerance() const { return 1e-7 * (best_time + problem.radius / problem.airspeed); }
};

std::vector<Case> load_cases(const std::string& file) {
  detail::ProblemReader reader(detail::File::for_reading(TROCHOID_TEST_DATA "/" + file));
  const std::size_t column = detail::Columns(reader.csv()).find("besttime").value();
  std::vector<Case> cases;
  while (const auto chunk = reader.next_chunk()) {
    std::size_t next = cases.size();
    for (const detail::Record& row : reader.records(*chunk))
      cases.push_back({row.id, row.request.problem, 0});
    reader.csv().for_each_row(*chunk, [&](const detail::CsvRow& row) {
      cases.at(next++).best_time = std::stod(std::string(row.cells[column]));
    });
  }
  return cases;
}

std::vector<Case> all_cases() {
  std::vector<Case> cases;
  for (const char* file : {"edge.csv", "on-path.csv", "random.csv", "table-misses.csv"}) {
    for (const Case& each : load_cases(file)) cases.push_back(each);
  }
  EXPECT_EQ(cases.size(), 2054U);
  return cases;
}

void expect_right(const Case& each, const Solution& solution) {
  EXPECT_TRUE(arrives(each.problem, solution)) << each.id;
  EXPECT_NEAR(solution.path.time(), each.best_time, each.tolerance()) << each.id;
}

using DirectCases = OnEachInstructionSet;
INSTANTIATE_TEST_SUITE_P(, DirectCases, testing::ValuesIn(detail::instruction_sets()),
                         parameter_name);

TEST_P(DirectCases, SingleAndBatchMatchEveryRow) {
  const std::vector<Case> cases = all_cases();
  std::vector<Problem> problems(cases.size());
  for (std::size_t i = 0; i < cases.size(); ++i) problems[i] = cases[i].problem;
  std::vector<Solution> batch(cases.size());
  solve_direct(problems, batch);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    expect_right(cases[i], solve_direct(problems[i]));
    expect_right(cases[i], batch[i]);
  }
}

TEST(Cases, ExhaustiveMatchesEveryRow) {
  for (const Case& each : all_cases()) expect_right(each, solve_exhaustive(each.problem));
}

TEST(Cases, ThePapersSolversFindTheBestOfFourWords) {
  const std::vector<Case> cases = all_cases();
  for (std::size_t i = 0; i < cases.size(); i += 10 / scaled(10)) {
    Case four = cases[i];
    four.best_time = solve_exhaustive(four.problem, four_words).path.time();
    for (const RootFinding& roots : {RootFinding{}, bracketed_roots}) {
      expect_right(four, solve_techy(four.problem, roots));
      expect_right(four, solve_with_table(four.problem, corrected_table(), roots));
      EXPECT_TRUE(arrives(four.problem, solve_with_table(four.problem, shkel_table(), roots)))
          << four.id;
    }
  }
}

TEST(Cases, OnlyTheOriginalTableFailsOnItsMisses) {
  const std::vector<Case> cases = load_cases("table-misses.csv");
  ASSERT_EQ(cases.size(), 24U);
  for (const Case& each : cases) {
    for (const RootFinding& roots : {RootFinding{}, bracketed_roots}) {
      expect_right(each, find_solver("techy", roots).solve(each.problem));
      expect_right(each, find_solver("corrected", roots).solve(each.problem));
      EXPECT_GT(find_solver("shkel", roots).solve(each.problem).path.time(),
                each.best_time + each.tolerance())
          << each.id;
    }
  }
}

}  // namespace
}  // namespace trochoid::test
