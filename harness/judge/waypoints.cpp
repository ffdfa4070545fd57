// Seen from the air, in radii and radians, a step that lasts t and turns by b needs |b| <= t, and
// moves at most t. If t is at most half a turn, more is known. Measure headings from the mean of
// the first and the last. They stay within t/2 of it, and the extremes are one turn each way, or
// two turns around a straight. So the step moves
//
//   ahead   by between 2 sin(t/2) and t - |b| + 2 sin(|b|/2),
//   aside   by at most 2 (cos(b/2) - cos(t/2)).
//
// Every flight obeys these, and for a step along one turn or one straight they leave no freedom.
#include "harness/judge/waypoints.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "harness/judge/allowed_miss.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

double turn_between(const Pose& from, const Pose& to) {
  return std::remainder(to.heading - from.heading, 2 * std::numbers::pi);
}

// In radii.
double beyond_reach(const Problem& problem, const State& from, const State& to) {
  const double seconds = to.time - from.time;
  const double t = seconds * problem.airspeed / problem.radius;
  const double x = (to.pose.x - from.pose.x - problem.wind.x * seconds) / problem.radius;
  const double y = (to.pose.y - from.pose.y - problem.wind.y * seconds) / problem.radius;
  const double turn = turn_between(from.pose, to.pose);
  const double b = std::abs(turn);
  const double excess = std::max(b - t, std::hypot(x, y) - t);
  // Near half a turn, the side of the turn is not known.
  if (t > 3) return excess;
  const double mean = from.pose.heading + turn / 2;
  const double ahead = x * std::cos(mean) + y * std::sin(mean);
  const double aside = y * std::cos(mean) - x * std::sin(mean);
  return std::max({excess, 2 * std::sin(t / 2) - ahead, ahead - (t - b + 2 * std::sin(b / 2)),
                   std::abs(aside) - 2 * (std::cos(b / 2) - std::cos(t / 2))});
}

void consider(WorstStep& worst, double metres, double leeway, std::string_view what,
              std::size_t at) {
  const double share =
      std::isnan(metres) ? std::numeric_limits<double>::infinity() : metres / leeway;
  if (share > worst.error_share) worst = {share, metres, what, at + 1};
}

WorstStep worst_end(const Request& request, std::span<const State> waypoints, double allowed) {
  const Problem& problem = request.problem;
  const auto apart = [&](const Pose& one, const Pose& other, bool free_heading) {
    return std::max(std::hypot(one.x - other.x, one.y - other.y),
                    free_heading ? 0 : std::abs(turn_between(one, other)) * problem.radius);
  };
  WorstStep worst;
  consider(worst,
           std::max(apart(waypoints[0].pose, problem.start, false),
                    std::abs(waypoints[0].time) * problem.airspeed),
           allowed, "is not the start at time 0", 0);
  consider(worst, apart(waypoints.back().pose, problem.goal, request.free_heading),
           allowed + request.within, "is not the goal", waypoints.size() - 1);
  return worst;
}

// Each end of a step may be off, in position and in heading.
constexpr double misses_in_a_step = 4;
// The search for near misses is sure only of those within a tenth of its reach.
constexpr double near_miss_reach = 10;

// A step along one turn lies on a jump, so a near miss must do in place of a loop.
double least_time_of_step(const Problem& step, double leeway) {
  const Solution exact = solve_direct(step);
  if (!exact.ok()) return std::numeric_limits<double>::quiet_NaN();
  if (exact.path.time() * step.airspeed < std::numbers::pi * step.radius) return exact.path.time();
  const Flight near = solve_flight({.problem = step, .within = leeway});
  return near.ok() ? near.trajectory.time() : exact.path.time();
}

}  // namespace

WorstStep worst_step(const Request& request, std::span<const State> waypoints, double tolerance) {
  const Problem& problem = request.problem;
  const double allowed =
      AllowedMiss(problem, std::max(waypoints.back().time, 0.0), tolerance).metres;
  WorstStep worst = worst_end(request, waypoints, allowed);
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    consider(worst, beyond_reach(problem, waypoints[i - 1], waypoints[i]) * problem.radius,
             misses_in_a_step * allowed,
             "cannot be reached from the one before in the time between them", i);
  }
  return worst;
}

TimedWaypoints time_waypoints(const Request& request, std::span<const State> waypoints,
                              double best_time, double tolerance) {
  const double allowed = AllowedMiss(request.problem, best_time, tolerance).metres;
  TimedWaypoints timed{0, worst_end(request, waypoints, allowed), {}};
  Problem step = request.problem;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    step.start = waypoints[i - 1].pose;
    step.goal = waypoints[i].pose;
    const double time = least_time_of_step(step, near_miss_reach * allowed);
    if (std::isnan(time)) consider(timed.ends, time, allowed, "is no valid pose", i);
    timed.time += time;
    const bool is_close =
        std::hypot(step.goal.x - step.start.x, step.goal.y - step.start.y) < step.radius / 2;
    if (is_close && time * step.airspeed > std::numbers::pi * step.radius &&
        timed.loop.waypoint == 0)
      consider(timed.loop, time * step.airspeed, allowed,
               "can be reached from the one before only with a detour", i);
  }
  return timed;
}

}  // namespace trochoid::detail
