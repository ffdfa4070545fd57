#include <bit>
#include <cmath>
#include <limits>

#include "tests/support/test_support.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::test {
namespace {

Problem plain_but(std::size_t index, double value) {
  auto numbers = std::bit_cast<std::array<double, 12>>(plain_problem);
  numbers.at(index) = value;
  return std::bit_cast<Problem>(numbers);
}

std::vector<std::pair<Problem, Status>> bad_problems() {
  using Limits = std::numeric_limits<double>;
  std::vector<std::pair<Problem, Status>> bad{{plain_but(9, 0), Status::radius_not_positive},
                                              {plain_but(9, -1), Status::radius_not_positive},
                                              {plain_but(8, 0), Status::airspeed_not_positive},
                                              {plain_but(8, -20), Status::airspeed_not_positive},
                                              {plain_but(8, 5), Status::wind_too_strong},
                                              {plain_but(6, 1e300), Status::wind_too_strong},
                                              {plain_but(8, 5.000001), Status::out_of_range},
                                              {plain_but(9, 1e-300), Status::out_of_range},
                                              {plain_but(3, 1e12), Status::out_of_range},
                                              {plain_but(2, 1e6), Status::out_of_range},
                                              {plain_but(10, 1e16), Status::out_of_range},
                                              {plain_but(8, 1e200), Status::out_of_range}};
  for (std::size_t index = 0; index < 12; ++index) {
    for (const double value : {Limits::quiet_NaN(), Limits::infinity(), -Limits::infinity()})
      bad.emplace_back(plain_but(index, value), Status::not_finite);
  }
  return bad;
}

TEST(BadInput, EverySolverNamesTheCause) {
  for (const Solver& solver : registered_solvers()) {
    for (const auto& [problem, status] : bad_problems()) {
      const Solution solution = solver.solve(problem);
      EXPECT_EQ(solution.status, status) << solver.name << ' ' << detail::as_flags(problem);
      EXPECT_EQ(solution.path, Path{});
      EXPECT_FALSE(find_cell(problem));
    }
  }
}

TEST(BadInput, TheEdgesOfTheValidRangeAreSolved) {
  const std::vector<Problem> extreme{plain_but(3, 4.9e10),
                                     plain_but(2, 1e5),
                                     plain_but(8, 5.00001),
                                     plain_but(9, 1e15),
                                     plain_but(8, 1e15),
                                     {{0, 0, 1}, {0, 1e-14, 2}, {}, 1e-15, 1e-15},
                                     {{1e15, 1e15, 1}, {1e15, 1e15, 2}, {1e-320, 0}, 1, 1},
                                     {{0, 0, 1}, {1e9, 1e9, 2}, {-0.999999, 0}, 1, 1}};
  for (const Solver& solver : registered_solvers()) {
    for (const Problem& problem : extreme)
      EXPECT_TRUE(arrives(problem, solver.solve(problem))) << solver.name;
  }
}

using DirectBadInput = OnEachInstructionSet;
INSTANTIATE_TEST_SUITE_P(, DirectBadInput, testing::ValuesIn(detail::instruction_sets()),
                         parameter_name);

TEST_P(DirectBadInput, ABadRowIsReportedInItsPlace) {
  const auto bad = bad_problems();
  std::vector<Problem> problems;
  for (const auto& entry : bad) problems.insert(problems.end(), {entry.first, plain_problem});
  std::vector<Solution> solutions(problems.size());
  solve_direct(problems, solutions);
  for (std::size_t i = 0; i < bad.size(); ++i) {
    EXPECT_EQ(solve_direct(bad[i].first).status, bad[i].second);
    EXPECT_EQ(solutions[2 * i].status, bad[i].second);
    EXPECT_EQ(solutions[2 * i].path, Path{});
    EXPECT_NEAR(solutions[2 * i + 1].path.time(), 33.9618910888735, 1e-11);
  }
}

TEST(BadInput, SpansOfDifferentSizesAreRefused) {
  std::vector<Solution> solutions(2);
  EXPECT_THROW(solve_direct({&plain_problem, 1}, solutions), std::invalid_argument);
  EXPECT_THROW(solve_all(find_solver("techy"), {&plain_problem, 1}, solutions),
               std::invalid_argument);
}

TEST(Registry, NamesItsSolversAndRefusesATakenName) {
  EXPECT_EQ(error_from([] { find_solver("x"); }),
            "no solver is named 'x'; there are exhaustive, techy, shkel, corrected, direct, "
            "switched");
  EXPECT_THROW(register_solver(find_solver("direct")), std::invalid_argument);
  EXPECT_THROW(register_solver({"hollow", Promise::optimal, {}}), std::invalid_argument);
}

}  // namespace
}  // namespace trochoid::test
