// The solvers against each other, on many random problems.
#include "tests/support/test_support.hpp"
#include "trochoid/harness/compare.hpp"
#include "trochoid/harness/sampler.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

Solver single_direct() {
  return {"direct-single", Promise::optimal,
          [](const Problem& problem) { return solve_direct(problem); }};
}

TEST(Agreement, DirectAndExhaustiveOnAMillionProblems) {
  const std::vector solvers{find_solver("exhaustive"), find_solver("direct"), single_direct()};
  for (const Sampler& sampler : samplers()) {
    const auto reports = compare(solvers, {std::string(sampler.name), 2,
                                           static_cast<std::uint64_t>(scaled(scaled(250'000)))});
    for (const SolverReport& report : reports)
      EXPECT_EQ(report.count(Verdict::optimal), report.problems()) << to_string(reports);
  }
}

// Losses count only against a path that arrives exactly, so the comparison above rests on this.
TEST(Agreement, OptimalPathsArriveExactly) {
  for (const Sampler& sampler : samplers()) {
    for (int i = 0; i < scaled(5000); ++i) {
      const Problem problem = sampler.draw(3, i);
      ASSERT_TRUE(arrives_exactly(problem, solve_direct(problem).path))
          << detail::as_flags(problem);
      ASSERT_TRUE(arrives_exactly(problem, solve_exhaustive(problem).path))
          << detail::as_flags(problem);
      ASSERT_TRUE(arrives_exactly(problem, solve_techy(problem, bracketed_roots).path))
          << detail::as_flags(problem);
    }
  }
}

TEST(Agreement, CorrectedNeverDiffersFromTechy) {
  for (const char* workload : {"curvature", "radius"}) {
    for (int i = 0; i < scaled(200'000); ++i) {
      const Problem problem = find_sampler(workload).draw(4, i);
      const RootFinding roots = i % 200 == 0 ? RootFinding{} : bracketed_roots;
      const double baseline = solve_techy(problem, roots).path.time();
      ASSERT_NEAR(solve_with_table(problem, corrected_table(), roots).path.time(), baseline,
                  1e-11 * baseline)
          << detail::as_flags(problem);
    }
  }
}

using DirectAgreement = OnEachInstructionSet;
INSTANTIATE_TEST_SUITE_P(, DirectAgreement, testing::ValuesIn(detail::instruction_sets()),
                         parameter_name);

TEST_P(DirectAgreement, WithExhaustive) {
  const std::vector solvers{find_solver("direct"), single_direct()};
  for (const Sampler& sampler : samplers()) {
    const auto reports = compare(solvers, {std::string(sampler.name), 5,
                                           static_cast<std::uint64_t>(scaled(5000)), "exhaustive"});
    for (const SolverReport& report : reports)
      EXPECT_TRUE(report.kept_promise()) << to_string(reports);
  }
}

TEST_P(DirectAgreement, AnAnswerDoesNotDependOnItsPlaceInABatch) {
  std::vector<Problem> problems(300);
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i] = samplers()[i % 4].draw(6, i);
  std::vector<Solution> whole(problems.size());
  solve_direct(problems, whole);
  for (const std::size_t count : {0, 1, 2, 3, 7, 9, 63, 64, 65, 129}) {
    std::vector<Solution> part(count);
    solve_direct(std::span(problems).subspan(count, count), part);
    for (std::size_t i = 0; i < count; ++i) EXPECT_EQ(part[i].path, whole[count + i].path);
  }
  for (std::size_t i = 0; i < problems.size(); ++i)
    EXPECT_EQ(solve_direct(problems[i]).path, whole[i].path);
}

}  // namespace
}  // namespace trochoid::test
