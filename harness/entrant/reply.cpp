#include "harness/entrant/reply.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/files/problem_reader.hpp"
#include "harness/judge/reference.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/flight.hpp"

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

}  // namespace

Reply Reply::of(const Flight& flight) {
  if (!flight.ok()) return {.kind = Kind::refusal, .message = std::string(name(flight.status))};
  return {.kind = Kind::path, .trajectory = flight.trajectory, .time = flight.trajectory.time()};
}

Reply Reply::of(const Problem& problem, const Solution& solution) {
  return of(Flight{solution.status, {problem, solution.path}});
}

Reply Reply::of(std::optional<double> time) {
  if (!time || *time == std::numeric_limits<double>::infinity()) return of(Flight{});
  if (!std::isfinite(*time))
    return {.kind = Kind::unreadable, .message = "its time is not a finite number"};
  return {.kind = Kind::time, .time = *time};
}

Reply Reply::of(const Request& request, const Answer& answer, double tolerance) {
  const Problem& problem = request.problem;
  if (!answer.error.empty()) return {.kind = Kind::unreadable, .message = answer.error};
  if (!answer.refusal.empty()) return {.kind = Kind::refusal, .message = answer.refusal};
  if (!answer.segments.empty()) {
    Reply reply = of(Flight{Status::ok, {problem, answer.segments}});
    reply.time = answer.time.value_or(reply.time);
    return reply;
  }
  if (!answer.length && !answer.ground_length) return of(answer.time);

  const double length = answer.length.value_or(answer.ground_length.value_or(0));
  Reply reply = of(length / problem.airspeed);
  if (problem.wind == Wind{}) return reply;
  if (answer.length) {
    if (is_papers_problem(request) && is_ground_length_instead(problem, length, tolerance))
      reply.message = "this length is over the ground, so name its column ground_length";
    return reply;
  }
  if (is_papers_problem(request)) return of(time_of_ground_length(problem, length, tolerance));
  return {.kind = Kind::unreadable,
          .message = "beyond the paper's problem, a ground length does not tell the time"};
}

}  // namespace trochoid::detail
