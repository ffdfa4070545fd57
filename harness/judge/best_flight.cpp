#include "harness/judge/best_flight.hpp"

#include "trochoid/direct.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {

Segments best_flight(const Request& request) {
  Request nearer = request;
  nearer.within /= 2;
  return solve_flight(nearer);
}

Path best_of_four(const Problem& problem, const Path& optimum) {
  return has_three_turns(optimum.word) ? solve_techy(problem, bracketed_roots).path : optimum;
}

Path best_of_four(const Problem& problem) {
  return best_of_four(problem, solve_direct(problem).path);
}

}  // namespace trochoid::detail
