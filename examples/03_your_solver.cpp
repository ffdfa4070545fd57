// Register a solver of your own, compare it with the others, and run the properties on it.
#include <cmath>
#include <iostream>
#include <trochoid/harness/compare.hpp>
#include <trochoid/properties.hpp>
#include <trochoid/trochoid.hpp>

namespace {

// A variant of Algorithm 1 that looks for a cell only when the goal begins far away.
trochoid::Solution solve_far_table(const trochoid::Problem& problem) {
  const double distance =
      std::hypot(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y);
  return distance > 10 * problem.radius
             ? solve_with_table(problem, trochoid::corrected_table(), trochoid::bracketed_roots)
             : solve_techy(problem, trochoid::bracketed_roots);
}

}  // namespace

int main() {
  trochoid::register_solver({"far-table", trochoid::Promise::best_of_four, solve_far_table});

  const std::vector solvers{trochoid::find_solver("far-table"), trochoid::find_solver("direct")};
  const auto reports = trochoid::compare(solvers, {.sampler = "radius", .count = 20'000});
  std::cout << to_string(reports);

  bool passed = reports[0].kept_promise();
  for (const trochoid::PropertyResult& result : check_properties(solvers[0], {.cases = 200})) {
    std::cout << result.name << ": " << (result.passed() ? "holds" : "FAILED, " + result.failure)
              << '\n';
    passed = passed && result.passed();
  }
  return passed ? 0 : 1;
}
