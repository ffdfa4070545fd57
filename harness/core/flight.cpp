#include "trochoid/harness/flight.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace trochoid {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

// About one unit in the last place of the largest coordinate.
double coordinate_rounding(const Problem& problem) {
  return epsilon * std::max({std::abs(problem.start.x), std::abs(problem.start.y),
                             std::abs(problem.goal.x), std::abs(problem.goal.y)});
}

double vector_length(double x, double y) { return std::sqrt(x * x + y * y); }

}  // namespace

Arrival fly(const Problem& problem, const Path& path, double tolerance) {
  const auto flyable = [](double duration) { return duration >= 0 && std::isfinite(duration); };
  if (!std::all_of(path.durations.begin(), path.durations.end(), flyable)) {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    return {infinity, infinity, false};
  }

  // Measured from the goal, so that large coordinates cost no precision.
  double x = problem.start.x - problem.goal.x + problem.wind.x * path.time();
  double y = problem.start.y - problem.goal.y + problem.wind.y * path.time();
  double heading = problem.start.heading;
  for (std::size_t i = 0; i < path.durations.size(); ++i) {
    const double length = problem.airspeed * path.durations[i];
    const double turn = name(path.word)[i] == 'S' ? 0 : length / problem.radius;
    const double half_turn = name(path.word)[i] == 'L' ? turn / 2 : -turn / 2;
    const double chord = turn == 0 ? length : 2 * problem.radius * std::sin(turn / 2);
    x += chord * std::cos(heading + half_turn);
    y += chord * std::sin(heading + half_turn);
    heading += 2 * half_turn;
  }

  const double position_error = vector_length(x, y);
  const double heading_error =
      std::abs(std::remainder(heading - problem.goal.heading, 2 * std::numbers::pi));
  const double allowed = tolerance * (problem.radius + problem.airspeed * path.time()) +
                         8 * coordinate_rounding(problem);
  return {position_error, heading_error,
          std::isfinite(position_error) && position_error <= allowed && heading_error <= tolerance};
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
  const double allowed_metres = tolerance * (problem.radius + problem.airspeed * best_time) +
                                8 * coordinate_rounding(problem);
  const double least_ground_speed =
      problem.airspeed - vector_length(problem.wind.x, problem.wind.y);
  return !(time - best_time <= allowed_metres / least_ground_speed);
}

}  // namespace trochoid
