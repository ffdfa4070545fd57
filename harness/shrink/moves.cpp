#include "harness/shrink/moves.hpp"

#include <algorithm>
#include <cmath>

#include "harness/samplers/hard.hpp"
#include "harness/samplers/portable.hpp"
#include "solvers/angles.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail::hunting {
namespace {

Sighting goal_after(const Problem& problem, double seconds) {
  const double x = problem.goal.x - problem.start.x - problem.wind.x * seconds;
  const double y = problem.goal.y - problem.start.y - problem.wind.y * seconds;
  return {Planar{x, y}.length() / problem.radius, std::atan2(y, x)};
}

Problem flown(Problem problem, const Path& path) {
  const Pose end = end_of(problem, path);
  problem.goal = {end.x, end.y, wound_like(problem.goal.heading, end.heading)};
  return problem;
}

}  // namespace

Geometry::Geometry(const Problem& given, const Path& best_path)
    : problem(given),
      best(best_path),
      wind_ratio(std::hypot(given.wind.x, given.wind.y) / given.airspeed),
      wind_direction(std::atan2(given.wind.y, given.wind.x)),
      at_first(goal_after(given, 0)),
      when_met(goal_after(given, best_path.time())) {
  for (std::size_t i = 0; i < lengths.size(); ++i)
    lengths[i] = best.durations[i] * problem.airspeed / problem.radius;
}

std::optional<Cell> Geometry::cell() const {
  const double alpha = problem.start.heading - when_met.bearing;
  const double beta = problem.goal.heading - when_met.bearing;
  if (when_met.distance <= long_path_threshold(LongPath::lim, alpha, beta)) return std::nullopt;
  return Cell{quadrant(alpha), quadrant(beta)};
}

bool Geometry::touches(Cell cell) const {
  constexpr double doubt = 1e-6;
  const auto is_in = [&](const Pose& pose, int wanted) {
    const double angle = pose.heading - when_met.bearing;
    return quadrant(angle - doubt) == wanted || quadrant(angle + doubt) == wanted;
  };
  return this->cell() && is_in(problem.start, cell.start_quadrant) &&
         is_in(problem.goal, cell.goal_quadrant);
}

Problem with_wind(const Geometry& old, double ratio, double direction, bool keep_path) {
  Problem problem = old.problem;
  const double speed = ratio * problem.airspeed;
  problem.wind = {speed * std::cos(direction) + 0.0, speed * std::sin(direction) + 0.0};
  // Scaling keeps a component that is exactly zero.
  if (direction == old.wind_direction && old.wind_ratio > 0 && ratio > 0) {
    problem.wind = {old.problem.wind.x / old.wind_ratio * ratio,
                    old.problem.wind.y / old.wind_ratio * ratio};
  }
  if (keep_path) {
    problem.goal.x += (problem.wind.x - old.problem.wind.x) * old.best.time();
    problem.goal.y += (problem.wind.y - old.problem.wind.y) * old.best.time();
  }
  return problem;
}

Problem with_start_heading(const Geometry& old, double heading, bool keep_path) {
  Problem problem = old.problem;
  problem.start.heading = wound_like(problem.start.heading, heading);
  if (!keep_path) return problem;
  const double further = turns(old.best.word)[0] * (old.problem.start.heading - heading);
  Path path = old.best;
  path.durations[0] = wrap_turn(old.lengths[0] + further) * problem.radius / problem.airspeed;
  return flown(problem, path);
}

Problem with_goal_heading(const Geometry& old, double heading, bool keep_path) {
  const double further = turns(old.best.word)[2] * (heading - old.problem.goal.heading);
  Problem problem =
      keep_path ? with_segment(old, 2, wrap_turn(old.lengths[2] + further)) : old.problem;
  problem.goal.heading = wound_like(old.problem.goal.heading, heading);
  return problem;
}

Problem with_segment(const Geometry& old, std::size_t segment, double length) {
  Path path = old.best;
  path.durations[segment] = std::abs(length) * old.problem.radius / old.problem.airspeed;
  return flown(old.problem, path);
}

Problem with_goal_at_first(Problem problem, Sighting goal) {
  problem.goal.x = problem.start.x + problem.radius * goal.distance * std::cos(goal.bearing);
  problem.goal.y = problem.start.y + problem.radius * goal.distance * std::sin(goal.bearing);
  return problem;
}

Problem with_goal_when_met(Problem problem, Sighting goal) {
  problem = with_goal_at_first(problem, goal);
  Problem still = problem;
  still.wind = {};
  const double time = solve_direct(still).path.time();
  problem.goal.x += problem.wind.x * time;
  problem.goal.y += problem.wind.y * time;
  return problem;
}

Problem mirror_image(Problem problem) {
  problem.goal.y = problem.start.y - (problem.goal.y - problem.start.y);
  problem.wind.y = 0 - problem.wind.y;
  for (Pose* pose : {&problem.start, &problem.goal})
    pose->heading = wound_like(pose->heading, 0 - pose->heading);
  return problem;
}

Problem reversed(const Problem& problem) {
  const auto about = [](const Pose& pose) {
    return Pose{pose.x, pose.y, wound_like(pose.heading, pose.heading + pi)};
  };
  return {about(problem.goal),
          about(problem.start),
          {0 - problem.wind.x, 0 - problem.wind.y},
          problem.airspeed,
          problem.radius};
}

Problem rotated_by(Problem problem, double angle) {
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  const double x = goal.x - start.x;
  const double y = goal.y - start.y;
  goal = {start.x + x * cosine - y * sine, start.y + x * sine + y * cosine,
          wound_like(goal.heading, goal.heading + angle)};
  start.heading = wound_like(start.heading, start.heading + angle);
  wind = {wind.x * cosine - wind.y * sine + 0.0, wind.x * sine + wind.y * cosine + 0.0};
  return problem;
}

Problem with_radius(Problem problem, double radius) {
  for (double* metres : {&problem.start.x, &problem.start.y, &problem.goal.x, &problem.goal.y})
    *metres = *metres / problem.radius * radius;
  problem.radius = radius;
  return problem;
}

Problem with_airspeed(Problem problem, double airspeed) {
  problem.wind = {problem.wind.x / problem.airspeed * airspeed,
                  problem.wind.y / problem.airspeed * airspeed};
  problem.airspeed = airspeed;
  return problem;
}

Problem with_start_at(Problem problem, double x, double y) {
  problem.goal.x = x + (problem.goal.x - problem.start.x);
  problem.goal.y = y + (problem.goal.y - problem.start.y);
  problem.start = {x, y, problem.start.heading};
  return problem;
}

double wound_like(double old, double heading) {
  return two_pi * std::floor(old / two_pi) + wrap_turn(heading);
}

double shortened(double number, double scale, int decimals) {
  if (scale == 0 || !std::isfinite(scale)) return number;
  const int places = decimals - static_cast<int>(std::floor(std::log10(scale)));
  // Powers of ten above 1 are exact, so the result is the double nearest to a short decimal.
  const double power = power_of_ten(std::min(std::abs(places), 300));
  return (places > 0 ? std::round(number * power) / power : std::round(number / power) * power) +
         0.0;
}

double roundest_between(double a, double b) {
  const auto [low, high] = std::minmax(a, b);
  if (low <= 0 && high >= 0) return 0;
  for (int decimals = -1; decimals < 16; ++decimals) {
    const double number = shortened((low + high) / 2, std::max(-low, high), decimals);
    if (number >= low && number <= high) return number;
  }
  return a;
}

Problem between(const Problem& from, const Problem& to, double share) {
  const auto mix = [share](double a, double b) { return a + share * (b - a); };
  const auto mix_poses = [&](const Pose& a, const Pose& b) {
    return Pose{mix(a.x, b.x), mix(a.y, b.y), mix(a.heading, b.heading)};
  };
  return {mix_poses(from.start, to.start),
          mix_poses(from.goal, to.goal),
          {mix(from.wind.x, to.wind.x), mix(from.wind.y, to.wind.y)},
          mix(from.airspeed, to.airspeed),
          mix(from.radius, to.radius)};
}

}  // namespace trochoid::detail::hunting
