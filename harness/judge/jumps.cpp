// The least time jumps as the goal moves: a goal on the turning circle takes one arc, and a goal a
// hair inside it takes a loop. Goals that differ by less than the tolerance are the same goal, so a
// time is defensible if it is the best for any of them. We look at a box of such goals. If their
// times change smoothly, a time among them is simply right. If they jump, rounding decides the
// side, and a time from either side is neither right nor wrong.
//
// A goal that is the start, or straight ahead along an axis, has no digits to round. There the box
// is not consulted.
#include "harness/judge/jumps.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

#include "harness/files/resolve.hpp"
#include "harness/judge/allowed_miss.hpp"
#include "harness/judge/reference.hpp"

namespace trochoid::detail {
namespace {

constexpr double no_flight = std::numeric_limits<double>::infinity();

// Across the box, a smooth optimum changes by less than this many times the allowance.
constexpr double smooth_change = 40;

bool involves_no_rounding(const Bar& bar) {
  const Problem& problem = bar.request.problem;
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  if (earliest_allowed(bar.request) > 0) return false;
  if (!bar.request.free_heading && start.heading != goal.heading) return false;
  const double east = goal.x - start.x;
  const double north = goal.y - start.y;
  if (east == 0 && north == 0) return true;
  const bool along_x = north == 0 && wind.y == 0;
  const bool along_y = east == 0 && wind.x == 0;
  const double off = std::remainder(start.heading - std::atan2(north, east), 2 * std::numbers::pi);
  return (along_x || along_y) && off == 0;
}

// The times of the best flight and of those to the goals around it. Infinite where there is none.
std::vector<double> times_nearby(const Bar& bar) {
  const Problem& problem = bar.request.problem;
  const double radians = 2 * std::max(bar.tolerance, default_tolerance);
  const double metres = 2 * allowed_miss(problem, bar.best.time(), radians / 2);
  const double cosine = std::cos(bar.best.problem().goal.heading);
  const double sine = std::sin(bar.best.problem().goal.heading);
  std::vector<double> times{bar.best.time()};
  Request moved = bar.request;
  for (const double ahead : {-metres, 0.0, metres}) {
    for (const double aside : {-metres, 0.0, metres}) {
      for (const double turn : {-radians, 0.0, radians}) {
        moved.problem.goal = {problem.goal.x + ahead * cosine - aside * sine,
                              problem.goal.y + ahead * sine + aside * cosine,
                              problem.goal.heading + turn};
        if (validate_request(moved) != Status::ok) continue;
        if (bar.among == Promise::best_of_four) {
          times.push_back(best_of_four(moved.problem).time());
        } else {
          const Flight flight = reference_flight(moved);
          times.push_back(flight.ok() ? flight.trajectory.time() : no_flight);
        }
      }
    }
  }
  return times;
}

// The slow side may be too thin for the box to hit, and the reference cross it by missing the goal
// a little. In the paper's problem a straight rules that out, since swinging it mends any small
// miss.
bool may_bridge_a_sliver(const Bar& bar) {
  const Problem& problem = bar.request.problem;
  const auto is_straight = [&](const Segment& segment) {
    return segment.turn == 0 && segment.duration * problem.airspeed > problem.radius / 10;
  };
  if (is_papers_problem(bar.request) && std::ranges::any_of(bar.best.segments(), is_straight))
    return false;
  return !ends_exactly(bar.request, bar.best.segments(), 0);
}

Match match_slow_time(const Bar& bar, double time, double allowed) {
  if (involves_no_rounding(bar)) return Match::different;
  const auto [least, most] = std::ranges::minmax(times_nearby(bar));
  const bool jumps = most - least > smooth_change * allowed;
  if (time <= most + allowed) return jumps ? Match::across_a_jump : Match::same;

  const Problem& problem = bar.request.problem;
  const double upwind = problem.airspeed - std::hypot(problem.wind.x, problem.wind.y);
  const double loop = upwind > 0 ? 2 * std::numbers::pi * problem.radius / upwind : no_flight;
  // Rounding can lose several words at once, and so cost more than the jump, but not a loop more.
  if (jumps && time <= most + std::min(loop, 9 * (most - least))) return Match::across_a_jump;
  return time <= most + 2 * loop && may_bridge_a_sliver(bar) ? Match::across_a_jump
                                                             : Match::different;
}

Match match_fast_time(const Bar& bar, double time, double allowed) {
  const double best = bar.best.time();
  std::vector<double> sides = times_nearby(bar);
  const double least = std::ranges::min(sides);
  if (time >= least - allowed && best - least <= smooth_change * allowed) return Match::same;

  // Beside a jump the time changes as the square root of the distance from it.
  const Problem& problem = bar.request.problem;
  double blur = 10 * std::sqrt(bar.tolerance) * problem.radius / problem.airspeed + allowed;
  // Near a single turn or straight, the fast side is a sliver that no box would hit. A search for
  // near misses does, though it is sure only of those within a tenth of its reach.
  Request near = bar.request;
  near.within = 10 * (near.within + allowed_miss(problem, best, bar.tolerance));
  if (const Flight flight = solve_flight(near); flight.ok()) {
    const double margin = time_allowance(near, flight.trajectory.segments(), bar.tolerance);
    if (best - flight.trajectory.time() > 2 * margin) sides.push_back(flight.trajectory.time());
    blur = std::max(blur, margin);
  }
  const bool on_a_fast_side = std::ranges::any_of(sides, [&](double side) {
    return best - side > smooth_change * allowed &&
           std::abs(time - side) <= std::min(blur, best - side);
  });
  return on_a_fast_side ? Match::across_a_jump : Match::different;
}

}  // namespace

Match match_time(const Bar& bar, double time) {
  const double allowed = time_allowance(bar.request, bar.best.segments(), bar.tolerance);
  if (std::abs(time - bar.best.time()) <= allowed) return Match::same;
  return time > bar.best.time() ? match_slow_time(bar, time, allowed)
                                : match_fast_time(bar, time, allowed);
}

std::optional<double> time_across_jump(const Bar& bar) {
  const double best = bar.best.time();
  const auto [least, most] = std::ranges::minmax(times_nearby(bar));
  const double other = most - best > best - least ? most : least;
  if (match_time(bar, other) != Match::across_a_jump) return std::nullopt;
  return other;
}

}  // namespace trochoid::detail
