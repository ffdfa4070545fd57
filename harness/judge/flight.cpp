#include "trochoid/harness/flight.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "harness/judge/allowed_miss.hpp"
#include "harness/samplers/portable.hpp"

namespace trochoid {
namespace {

using detail::AllowedMiss;
using detail::Planar;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

// Of each metre flown or drifted. It covers a heading that is a few turns' last digits off.
constexpr double flight_rounding = 32 * epsilon;

// Of the radius plus the distance to the goal.
constexpr double most_settled_rounding = 1e-6;

// Radii that turning adds to a trip, at most: two circles, at twice the airspeed.
constexpr double turning_detour = 8 * std::numbers::pi;

// The least share of the airspeed at which a miss is made up, where the true share is not known. At
// the edge of what a strong wind lets one reach it is zero, and no flight could be called slow.
constexpr double least_gain = 1e-3;

// About one unit in the last place of the largest coordinate.
double coordinate_rounding(const Problem& problem) {
  return epsilon * std::max({std::abs(problem.start.x), std::abs(problem.start.y),
                             std::abs(problem.goal.x), std::abs(problem.goal.y)});
}

double wind_speed_in(const Problem& problem) {
  return Planar{problem.wind.x, problem.wind.y}.length();
}

double total_time(std::span<const Segment> segments) {
  double time = 0;
  for (const Segment& segment : segments) time += segment.duration;
  return time;
}

// Through the sine and cosine, which know all the digits of pi.
double within_a_turn(double angle) {
  return std::abs(angle) < 7 ? angle : std::atan2(std::sin(angle), std::cos(angle));
}

// As std::remainder gives it, which is slow.
double less_whole_turns(double angle) {
  constexpr double turn = 2 * std::numbers::pi;
  if (std::abs(angle) > 2.5 * turn) return std::remainder(angle, turn);
  return angle - turn * std::nearbyint(angle / turn);
}

// Where the flight ends, without a verdict.
Arrival miss_of(const Problem& problem, std::span<const Segment> segments) {
  const auto flyable = [](const Segment& segment) {
    return segment.duration >= 0 && std::isfinite(segment.duration) && segment.turn >= -1 &&
           segment.turn <= 1;
  };
  if (!std::all_of(segments.begin(), segments.end(), flyable)) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    return {infinity, infinity, false};
  }

  const double time = total_time(segments);
  double x = problem.wind.x * time;
  double y = problem.wind.y * time;
  double heading = within_a_turn(problem.start.heading);
  double nose_x = std::cos(heading);
  double nose_y = std::sin(heading);
  for (const auto& [turn, duration] : segments) {
    const double length = problem.airspeed * duration;
    if (turn == 0) {
      x += length * nose_x;
      y += length * nose_y;
      continue;
    }
    // An arc's chord points half way round it.
    const double half_turn = turn * length / problem.radius / 2;
    const double cosine = std::cos(half_turn);
    const double sine = std::sin(half_turn);
    const double chord_x = nose_x * cosine - nose_y * sine;
    const double chord_y = nose_x * sine + nose_y * cosine;
    x += 2 * problem.radius * turn * sine * chord_x;
    y += 2 * problem.radius * turn * sine * chord_y;
    nose_x = chord_x * cosine - chord_y * sine;
    nose_y = chord_x * sine + chord_y * cosine;
    heading += 2 * half_turn;
  }
  // Last, so that neither large coordinates nor a long flight can round the trip away.
  x -= problem.goal.x - problem.start.x;
  y -= problem.goal.y - problem.start.y;
  const double off = heading - within_a_turn(problem.goal.heading);
  return {Planar{x, y}.length(), std::abs(less_whole_turns(off)), false};
}

double least_time_allowed(const Request& request) {
  const double rise = request.problem.goal_altitude - request.problem.start_altitude;
  const auto& rate = rise > 0 ? request.climb_rate : request.sink_rate;
  return std::max(request.not_before, rate ? std::abs(rise) / *rate : 0);
}

// The speed at which a flight makes up for a miss: over the ground, along its longest straight.
double gaining_speed(const Problem& problem, std::span<const Segment> best) {
  double speed = 0;
  double longest = 0;
  double heading = problem.start.heading;
  for (const auto& [turn, duration] : best) {
    heading += turn * duration * problem.airspeed / problem.radius;
    if (turn != 0 || duration <= longest) continue;
    longest = duration;
    speed = std::abs(problem.airspeed + problem.wind.x * std::cos(heading) +
                     problem.wind.y * std::sin(heading));
  }
  const double upwind = problem.airspeed - wind_speed_in(problem);
  const bool known = longest > 0 && upwind > 0;
  return std::max({speed, upwind, known ? 0 : least_gain * problem.airspeed});
}

// The least that it can be for a flight of this time. Its turns keep the straight within 6 radii of
// the way through the air from the start to the goal.
double least_gaining_speed(const Problem& problem, double time) {
  const auto& [x, y] = problem.wind;
  const double east = problem.goal.x - problem.start.x - x * time;
  const double north = problem.goal.y - problem.start.y - y * time;
  const double wind_speed = wind_speed_in(problem);
  const double tailwind =
      (x * east + y * north - 6 * problem.radius * wind_speed) / Planar{east, north}.length();
  const double speed = problem.airspeed + std::max(-wind_speed, tailwind);
  return wind_speed < problem.airspeed ? speed : std::max(speed, least_gain * problem.airspeed);
}

}  // namespace

AllowedMiss::AllowedMiss(const Problem& problem, double time, double tolerance) {
  const double apart =
      Planar{problem.goal.x - problem.start.x, problem.goal.y - problem.start.y}.length();
  const double flown = std::max(problem.airspeed, wind_speed_in(problem)) * time;
  const double tolerated =
      tolerance * (problem.radius + std::min(flown, apart + turning_detour * problem.radius));
  const double rounding = 8 * coordinate_rounding(problem) + flight_rounding * flown;
  metres = tolerated + rounding;
  settled = tolerated + std::min(rounding, most_settled_rounding * (problem.radius + apart));
}

double AllowedMiss::settled_beside(const Request& request, std::span<const Segment> best) const {
  constexpr double millimetre = 1e-3;
  const double half_way = std::max(millimetre, total_time(best) * request.problem.airspeed / 2);
  if (settled <= half_way || best.empty()) return settled;
  return std::min(settled, std::max(half_way, 500 * miss_of(request.problem, best).position_error));
}

Arrival fly(const Problem& problem, const Path& path, double tolerance) {
  return fly_request({problem}, Trajectory(problem, path).segments(), tolerance).arrival;
}

bool detail::ends_exactly(const Request& request, std::span<const Segment> segments,
                          double roundings) {
  const Problem& problem = request.problem;
  const double heading = std::max(std::abs(problem.start.heading),
                                  request.free_heading ? 0 : std::abs(problem.goal.heading));
  // A fiftieth of the slack within which the solvers accept a path.
  const double tolerance = 2e-12 + 2 * epsilon * heading;
  const double flown = std::max(problem.airspeed, wind_speed_in(problem)) * total_time(segments);
  const Arrival arrival = fly_request(request, segments).arrival;
  return arrival.heading_error <= tolerance + request.within / problem.radius &&
         arrival.position_error <= tolerance * (problem.radius + flown) + request.within +
                                       roundings * coordinate_rounding(problem);
}

bool arrives_exactly(const Problem& problem, const Path& path) {
  // Half of the solvers' allowance for large coordinates.
  return detail::ends_exactly({problem}, Trajectory(problem, path).segments(), 1.5);
}

bool is_slower(const Problem& problem, double time, double best_time, double tolerance) {
  return !(time - best_time <= AllowedMiss(problem, best_time, tolerance).settled /
                                   least_gaining_speed(problem, best_time));
}

Fulfilment fly_request(const Request& request, std::span<const Segment> segments,
                       double tolerance) {
  return fly_within(AllowedMiss(request.problem, total_time(segments), tolerance), request,
                    segments, tolerance);
}

Fulfilment detail::fly_within(const AllowedMiss& allowed, const Request& request,
                              std::span<const Segment> segments, double tolerance) {
  const Problem& problem = request.problem;
  const double time = total_time(segments);
  const double radian_time = problem.radius / problem.airspeed;
  double turned = 0;
  for (const auto& [turn, duration] : segments) turned += std::abs(turn) * duration;

  Arrival arrival = miss_of(problem, segments);
  if (request.free_heading && std::isfinite(arrival.position_error)) arrival.heading_error = 0;
  // After a long wait in circles, no duration can pin the heading down to the tolerance. The cap
  // keeps an absurd duration from excusing any heading.
  const double heading_rounding = std::min(4 * epsilon * turned / radian_time, 1e-3);
  arrival.reached =
      std::isfinite(arrival.position_error) &&
      arrival.position_error <= request.within + allowed.metres &&
      arrival.heading_error <= request.within / problem.radius + tolerance + heading_rounding;
  const double early = least_time_allowed(request) - time;
  return {arrival, std::max(0.0, early), early <= tolerance * (time + radian_time)};
}

double time_allowance(const Request& request, std::span<const Segment> best, double tolerance) {
  // Each of two flights may be off by `within` in position, and by as much again in heading.
  return (4 * request.within + AllowedMiss(request.problem, total_time(best), tolerance).settled) /
         gaining_speed(request.problem, best);
}

}  // namespace trochoid
