#include "harness/judge/lengths.hpp"

#include <algorithm>
#include <cmath>

#include "harness/judge/best_flight.hpp"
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
  const Path optimum = solve_direct(problem).path;
  return !same_time(problem, length / problem.airspeed, optimum.time(), tolerance) &&
         same_time(problem, time_along(problem, optimum, length), optimum.time(), tolerance);
}

// In wind a slower path may be the shorter, so the path is recognised by its length: the optimum,
// or the best of one of the four words. The length's relative error carries over to the time.
double time_of_ground_length(const Problem& problem, double length, double tolerance) {
  Path nearest = solve_direct(problem).path;
  // The fastest paths get the benefit of the doubt.
  for (const Path& fast : {nearest, best_of_four(problem, nearest)}) {
    const double time = time_along(problem, fast, length);
    if (same_time(problem, time, fast.time(), tolerance)) return time;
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

}  // namespace trochoid::detail
