// Ways to change one thing about a problem. What stays fixed meanwhile decides whether a thin fault
// survives, so most come in several forms.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <optional>

#include "solvers/three_turns.hpp"
#include "trochoid/path.hpp"
#include "trochoid/table.hpp"

namespace trochoid::detail::hunting {

/// Where the goal is, seen from the start. The distance is in radii.
struct Sighting {
  double distance = 0;
  double bearing = 0;
};

/// A problem with its best path, in the terms in which solvers think.
struct Geometry {
  Geometry(const Problem& given, const Path& best_path);

  double shorter_end() const { return std::min(lengths[0], lengths[2]); }
  /// The cell in which the goal is met, if the path is long by the widest test that is right.
  std::optional<Cell> cell() const;
  /// Whether it is met in this cell, or so near it that rounding could decide.
  bool touches(Cell cell) const;

  Problem problem;
  Path best;
  /// Of the best path's segments, in radii.
  std::array<double, 3> lengths{};
  double wind_ratio;
  double wind_direction;
  Sighting at_first;
  /// Through the air, when the best path arrives.
  Sighting when_met;
};

/// The value of a measure where it has none, like the direction of no wind.
inline constexpr double meaningless = std::numeric_limits<double>::quiet_NaN();

inline double start_of(const Geometry& g) { return g.problem.start.heading; }
inline double goal_of(const Geometry& g) { return g.problem.goal.heading; }
inline double wind_of(const Geometry& g) {
  return g.wind_ratio > 0 ? g.wind_direction : meaningless;
}
inline double line_of(const Geometry& g) {
  return g.at_first.distance > 0 ? g.at_first.bearing : meaningless;
}
inline bool has_straight(const Geometry& g) { return !has_three_turns(g.best.word); }

/// Keeps the goal, or the path through the air.
Problem with_wind(const Geometry& old, double ratio, double direction, bool keep_path);

/// Keeps the goal, or the rest of the path.
Problem with_start_heading(const Geometry& old, double heading, bool keep_path);
Problem with_goal_heading(const Geometry& old, double heading, bool keep_path);

Problem with_segment(const Geometry& old, std::size_t segment, double length);
Problem with_goal_at_first(Problem problem, Sighting goal);
Problem with_goal_when_met(Problem problem, Sighting goal);

// The same problem, stated otherwise.
Problem mirror_image(Problem problem);
/// From the goal to the start, backwards.
Problem reversed(const Problem& problem);
Problem rotated_by(Problem problem, double angle);
Problem with_radius(Problem problem, double radius);
Problem with_airspeed(Problem problem, double airspeed);
Problem with_start_at(Problem problem, double x, double y);

/// `heading`, within the same whole turn as `old`.
double wound_like(double old, double heading);

/// To `decimals` places after the first digit of `scale`.
double shortened(double number, double scale, int decimals);

/// The number in this interval that takes the fewest digits.
double roundest_between(double a, double b);

/// Every number is `share` of the way from one problem to the other.
Problem between(const Problem& from, const Problem& to, double share);

}  // namespace trochoid::detail::hunting
