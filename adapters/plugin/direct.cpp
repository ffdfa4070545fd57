// libtrochoid_direct: our solver as a plugin, which any language that calls C can use.
#include <algorithm>
#include <limits>

#include "trochoid/direct.hpp"

namespace {

trochoid::Solution solve(const double* p) {
  return trochoid::solve_direct({{p[0], p[1], p[2]}, {p[3], p[4], p[5]}, {p[6], p[7]}, p[8], p[9]});
}

}  // namespace

extern "C" double trochoid_time(const double* problem) {
  const trochoid::Solution solution = solve(problem);
  return solution.ok() ? solution.path.time() : std::numeric_limits<double>::infinity();
}

extern "C" int trochoid_path(const double* problem, char* word, double* seconds) {
  const auto [status, path] = solve(problem);
  *std::ranges::copy(status == trochoid::Status::ok ? name(path.word) : "", word).out = '\0';
  std::ranges::copy(path.durations, seconds);
  return static_cast<int>(status);
}
