#include "harness/judge/reference.hpp"

#include "harness/files/resolve.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {

Flight reference_flight(const Request& request) {
  Request nearer = request;
  nearer.within /= 2;
  return solve_flight(nearer);
}

Flight reference_flight(const Request& request, const Solver& solver) {
  if (!is_papers_problem(request)) return reference_flight(request);
  const Solution solution = solver.solve(request.problem);
  return {solution.status, {request.problem, solution.path}};
}

Path best_of_four(const Problem& problem, const Path& optimum) {
  return has_three_turns(optimum) ? solve_techy(problem, bracketed_roots).path : optimum;
}

Path best_of_four(const Problem& problem) {
  return best_of_four(problem, solve_direct(problem).path);
}

}  // namespace trochoid::detail
