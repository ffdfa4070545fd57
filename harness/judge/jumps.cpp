// The least time jumps as the goal moves: a goal on the turning circle takes one arc, and a goal a
// hair inside it takes a loop. Goals that differ by less than the tolerance are the same goal, so
// we look at the least times to a box of them. Where those change smoothly, a time among them is
// right. Where they jump, rounding decides which paths a solver finds. Then an answer is excused,
// but only if it is a word's path to such a goal. Rounding may have wrapped each end arc into a
// circle.
//
// A goal that is the start, or straight ahead along an axis, has no digits to round. There nothing
// slower is excused.
#include "harness/judge/jumps.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "harness/judge/allowed_miss.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/path_taking.hpp"
#include "harness/record/record.hpp"

namespace trochoid::detail {
namespace {

constexpr double no_flight = std::numeric_limits<double>::infinity();

// Across the box, a smooth optimum changes by less than this many times the allowance.
constexpr double smooth_change = 40;
constexpr int most_wrapped_arcs = 2;

bool involves_no_rounding(const Request& request) {
  const Problem& problem = request.problem;
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  if (earliest_allowed(request) > 0) return false;
  if (!request.free_heading && start.heading != goal.heading) return false;
  const double east = goal.x - start.x;
  const double north = goal.y - start.y;
  if (east == 0 && north == 0) return true;
  const bool along_x = north == 0 && wind.y == 0;
  const bool along_y = east == 0 && wind.x == 0;
  const double off = std::remainder(start.heading - std::atan2(north, east), 2 * std::numbers::pi);
  return (along_x || along_y) && off == 0;
}

struct TimesNearby {
  double least;
  /// Infinite if some goal has no flight.
  double most;
};

TimesNearby times_nearby(const Target& target) {
  const Problem& problem = target.request.problem;
  const double radians = 2 * std::max(target.tolerance, default_tolerance);
  const double metres = 2 * AllowedMiss(problem, target.best.time(), radians / 2).metres;
  double heading = problem.start.heading;
  for (const auto& [turn, duration] : target.best)
    heading += turn * duration * problem.airspeed / problem.radius;
  const double cosine = std::cos(heading);
  const double sine = std::sin(heading);
  TimesNearby times{target.best.time(), target.best.time()};
  Request moved = target.request;
  for (const double ahead : {-metres, 0.0, metres}) {
    for (const double aside : {-metres, 0.0, metres}) {
      for (const double turn : {-radians, 0.0, radians}) {
        moved.problem.goal = {problem.goal.x + ahead * cosine - aside * sine,
                              problem.goal.y + ahead * sine + aside * cosine,
                              problem.goal.heading + turn};
        if (validate_request(moved) != Status::ok) continue;
        const Segments flight = target.among == Promise::best_of_four ? best_of_four(moved.problem)
                                                                      : best_flight(moved);
        const double time = flight.empty() ? no_flight : flight.time();
        times = {std::min(times.least, time), std::max(times.most, time)};
      }
    }
  }
  return times;
}

// A jump's slow side may be too thin for the box to hit. It shows where the best flight has to miss
// the goal a little. In the paper's problem a straight rules that out: swinging it mends any miss.
bool best_needs_rounding(const Target& target) {
  const Problem& problem = target.request.problem;
  const auto is_straight = [&](const Segment& segment) {
    return segment.turn == 0 && segment.duration * problem.airspeed > problem.radius / 10;
  };
  if (is_papers_problem(target.request) && std::ranges::any_of(target.best, is_straight))
    return false;
  return !ends_exactly(target.request, target.best, 0);
}

// Where three turns barely reach the goal, the time changes as the square root of the goal's move.
// That is steep, but no jump.
double least_jump(const Target& target) {
  const Problem& problem = target.request.problem;
  const double move =
      AllowedMiss(problem, target.best.time(), target.tolerance).metres / problem.radius;
  return target.allowance() * std::max(smooth_change, 10 / std::sqrt(move));
}

bool rounding_could_give(const Problem& problem, const Path& path) {
  return circles_in(problem, path, 0) + circles_in(problem, path, 1) +
             circles_in(problem, path, 2) <=
         most_wrapped_arcs;
}

}  // namespace

Match match_time(const Target& target, double time, const std::optional<Path>& flown) {
  const double best = target.best.time();
  const double allowed = target.allowance();
  const double error = std::abs(time - best);
  if (error <= allowed) return Match::same;
  if (time > best && involves_no_rounding(target.request)) return Match::different;
  const double smooth = smooth_change * allowed;
  const bool is_excusable = flown && rounding_could_give(target.request.problem, *flown);
  if (error > smooth + allowed && !is_excusable) return Match::different;

  const auto [least, most] = times_nearby(target);
  const double leeway = time > best ? most - best : best - least;
  if (leeway <= smooth && error <= leeway + allowed) return Match::same;
  // A faster path shows by itself that a goal nearby is reached sooner.
  const bool is_at_a_jump =
      time <= most + allowed || most - least > least_jump(target) || best_needs_rounding(target);
  return is_at_a_jump && is_excusable ? Match::across_a_jump : Match::different;
}

bool is_near_a_jump(const Target& target) {
  const auto [least, most] = times_nearby(target);
  return most - least > smooth_change * target.allowance() || best_needs_rounding(target);
}

bool is_at_the_edge_of_reach(const Target& target) {
  const Problem& problem = target.request.problem;
  return std::hypot(problem.wind.x, problem.wind.y) >= problem.airspeed &&
         !involves_no_rounding(target.request) &&
         (times_nearby(target).most == no_flight || best_needs_rounding(target));
}

std::optional<double> time_across_jump(const Target& target) {
  const double best = target.best.time();
  const auto [least, most] = times_nearby(target);
  const double other = most - best > best - least ? most : least;
  if (std::abs(other - best) <= smooth_change * target.allowance() ||
      (other > best && involves_no_rounding(target.request)))
    return std::nullopt;
  return other;
}

}  // namespace trochoid::detail
