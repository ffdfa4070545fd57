#include "trochoid/harness/flight.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "harness/core/allowed_miss.hpp"

namespace trochoid {
namespace {

using detail::allowed_miss;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

// The least share of the airspeed at which a miss is made up in a strong wind. At the edge of what
// can be reached the true share is zero, and then no flight could be called slow.
constexpr double least_gain = 1e-3;

// About one unit in the last place of the largest coordinate.
double coordinate_rounding(const Problem& problem) {
  return epsilon * std::max({std::abs(problem.start.x), std::abs(problem.start.y),
                             std::abs(problem.goal.x), std::abs(problem.goal.y)});
}

double vector_length(double x, double y) { return std::sqrt(x * x + y * y); }

double wind_speed_in(const Problem& problem) {
  return vector_length(problem.wind.x, problem.wind.y);
}

double total_time(std::span<const Segment> segments) {
  double time = 0;
  for (const Segment& segment : segments) time += segment.duration;
  return time;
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

  // Measured from the goal, so that large coordinates cost no precision.
  const double time = total_time(segments);
  double x = problem.start.x - problem.goal.x + problem.wind.x * time;
  double y = problem.start.y - problem.goal.y + problem.wind.y * time;
  double heading = problem.start.heading;
  for (const auto& [turn, duration] : segments) {
    const double length = problem.airspeed * duration;
    const double angle = turn == 0 ? 0 : length / problem.radius;
    const double half_turn = turn * angle / 2;
    const double chord = angle == 0 ? length : 2 * problem.radius * std::sin(angle / 2);
    x += chord * std::cos(heading + half_turn);
    y += chord * std::sin(heading + half_turn);
    heading += 2 * half_turn;
  }
  return {vector_length(x, y),
          std::abs(std::remainder(heading - problem.goal.heading, 2 * std::numbers::pi)), false};
}

double least_time_allowed(const Request& request) {
  const double rise = request.problem.goal_altitude - request.problem.start_altitude;
  const auto& rate = rise > 0 ? request.climb_rate : request.sink_rate;
  return std::max(request.not_before, rate ? std::abs(rise) / *rate : 0);
}

// The speed at which a flight makes up for a miss.
double gaining_speed(const Problem& problem, std::span<const Segment> best) {
  const double wind_speed = wind_speed_in(problem);
  // With room for the rounding of a wind at the solvers' very limit.
  if (wind_speed <= (limits::max_wind_ratio + 1e-9) * problem.airspeed)
    return problem.airspeed - wind_speed;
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
  return std::max(speed, least_gain * problem.airspeed);
}

}  // namespace

double detail::allowed_miss(const Problem& problem, double time, double tolerance) {
  const double speed = std::max(problem.airspeed, wind_speed_in(problem));
  return tolerance * (problem.radius + speed * time) + 8 * coordinate_rounding(problem);
}

Arrival fly(const Problem& problem, const Path& path, double tolerance) {
  std::array<Segment, 3> segments;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const char letter = name(path.word)[i];
    segments[i] = {(letter == 'L' ? 1 : 0) - (letter == 'R' ? 1 : 0), path.durations[i]};
  }
  Arrival arrival = miss_of(problem, segments);
  arrival.reached = std::isfinite(arrival.position_error) &&
                    arrival.position_error <= allowed_miss(problem, path.time(), tolerance) &&
                    arrival.heading_error <= tolerance;
  return arrival;
}

bool arrives_exactly(const Problem& problem, const Path& path) {
  // A fiftieth of the slack within which the solvers accept a path, and half of their allowance
  // for large coordinates.
  const double tolerance =
      2e-12 +
      2 * epsilon * std::max(std::abs(problem.start.heading), std::abs(problem.goal.heading));
  const Arrival arrival = fly(problem, path);
  return arrival.heading_error <= tolerance &&
         arrival.position_error <= tolerance * (problem.radius + problem.airspeed * path.time()) +
                                       1.5 * coordinate_rounding(problem);
}

bool is_slower(const Problem& problem, double time, double best_time, double tolerance) {
  return !(time - best_time <=
           allowed_miss(problem, best_time, tolerance) / gaining_speed(problem, {}));
}

Fulfilment fly_request(const Request& request, std::span<const Segment> segments,
                       double tolerance) {
  const Problem& problem = request.problem;
  const double time = total_time(segments);
  const double radian_time = problem.radius / problem.airspeed;
  double turned = 0;
  for (const auto& [turn, duration] : segments) turned += turn == 0 ? 0 : duration / radian_time;

  Arrival arrival = miss_of(problem, segments);
  if (request.free_heading && std::isfinite(arrival.position_error)) arrival.heading_error = 0;
  // After a long wait in circles, no duration can pin the heading down to the tolerance. The cap
  // keeps an absurd duration from excusing any heading.
  const double heading_rounding = std::min(4 * epsilon * turned, 1e-3);
  arrival.reached =
      std::isfinite(arrival.position_error) &&
      arrival.position_error <= request.within + allowed_miss(problem, time, tolerance) &&
      arrival.heading_error <= request.within / problem.radius + tolerance + heading_rounding;
  const double early = least_time_allowed(request) - time;
  return {arrival, std::max(0.0, early), early <= tolerance * (time + radian_time)};
}

double time_allowance(const Request& request, std::span<const Segment> best, double tolerance) {
  // Each of two flights may be off by `within` in position, and by as much again in heading.
  return (4 * request.within + allowed_miss(request.problem, total_time(best), tolerance)) /
         gaining_speed(request.problem, best);
}

}  // namespace trochoid
