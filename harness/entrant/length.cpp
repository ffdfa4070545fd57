#include "harness/entrant/length.hpp"

#include <algorithm>
#include <cmath>

#include "trochoid/direct.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {
namespace {

bool same_time(const Problem& problem, double one, double other, double tolerance) {
  return !is_slower(problem, std::max(one, other), std::min(one, other), tolerance);
}

// How long the length takes at the path's mean speed over the ground.
double time_along(const Problem& problem, const Path& path, double length) {
  const double own = ground_length(problem, path);
  return own > 0 ? path.time() * (length / own) : length / problem.airspeed;
}

}  // namespace

bool is_ground_length_instead(const Problem& problem, double length, double tolerance) {
  if (problem.wind == Wind{}) return false;
  const Path optimum = solve_direct(problem).path;
  return !same_time(problem, length / problem.airspeed, optimum.time(), tolerance) &&
         same_time(problem, time_along(problem, optimum, length), optimum.time(), tolerance);
}

double time_of_ground_length(const Problem& problem, double length, double tolerance) {
  if (problem.wind == Wind{}) return length / problem.airspeed;
  Path nearest = solve_direct(problem).path;
  // The fastest paths get the benefit of the doubt.
  for (const Solution& fast :
       {Solution{Status::ok, nearest}, solve_techy(problem, bracketed_roots)}) {
    const double time = time_along(problem, fast.path, length);
    if (fast.ok() && same_time(problem, time, fast.path.time(), tolerance)) return time;
  }
  const auto gap = [&](const Path& path) {
    return std::abs(ground_length(problem, path) - length);
  };
  for (const Word word : four_words) {
    const Solution other = solve_words(problem, {word}, bracketed_roots);
    if (other.ok() && gap(other.path) < gap(nearest)) nearest = other.path;
  }
  return time_along(problem, nearest, length);
}

double time_of(const Answer& answer, const Problem& problem, double tolerance) {
  if (answer.ground_length) return time_of_ground_length(problem, *answer.ground_length, tolerance);
  return answer.length ? *answer.length / problem.airspeed : answer.time.value_or(0);
}

}  // namespace trochoid::detail
