#include "harness/hunt/quantities.hpp"

#include <cmath>
#include <vector>

#include "harness/samplers/portable.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr int left_turn = 1;
constexpr int right_turn = -1;

Planar polar(double length, double direction) {
  return {length * std::cos(direction), length * std::sin(direction)};
}

// The goal in radii, at first and when it is met.
Planar first_goal(const Geometry& g) { return polar(g.at_first.distance, g.at_first.bearing); }
Planar met_goal(const Geometry& g) { return polar(g.when_met.distance, g.when_met.bearing); }

// In airspeeds. NaN in still air, as is all that derives from it.
Planar drift(const Geometry& g) {
  return polar(g.wind_ratio > 0 ? g.wind_ratio : meaningless, g.wind_direction);
}

double along(Planar vector, double direction) {
  const Planar unit = polar(1, direction);
  return vector.x * unit.x + vector.y * unit.y;
}

template <Planar (*vector)(const Geometry&), double (*direction)(const Geometry&)>
double part_along(const Geometry& g) {
  const double towards = direction(g);
  return std::isnan(towards) ? meaningless : along(vector(g), towards);
}

template <Planar (*vector)(const Geometry&), double (*direction)(const Geometry&)>
double part_left_of(const Geometry& g) {
  const double towards = direction(g);
  return std::isnan(towards) ? meaningless : along(vector(g), towards + pi / 2);
}

template <Planar (*goal)(const Geometry&), int first, int last>
double circles_apart(const Geometry& g) {
  return (goal(g) + polar(last, goal_of(g) + pi / 2) - polar(first, start_of(g) + pi / 2)).length();
}

double straight_of(const Geometry& g) {
  return has_straight(g) ? start_of(g) + turns(g.best.word)[0] * g.lengths[0] : meaningless;
}

template <double (*heading)(const Geometry&)>
double course_of(const Geometry& g) {
  return std::atan2(std::sin(heading(g)) + drift(g).y, std::cos(heading(g)) + drift(g).x);
}

double wind_speed_of(const Geometry& g) { return drift(g).length() * g.problem.airspeed; }

std::vector<Quantity> quantities_of_the_path() {
  return {
      {"the straight's heading", "rad", straight_of},
      {"the straight's angle to the wind", "rad",
       [](const Geometry& g) { return straight_of(g) - wind_of(g); }},
      {"the straight's angle to the line to the goal", "rad",
       [](const Geometry& g) { return straight_of(g) - line_of(g); }},
      {"the straight's course over the ground", "rad", course_of<straight_of>},
      {"the tailwind on the straight", "of the airspeed", part_along<drift, straight_of>},
      {"the sum of the first and last arcs, less whole turns,", "rad",
       [](const Geometry& g) { return g.lengths[0] + g.lengths[2]; }},
      {"the first arc less the last", "rad",
       [](const Geometry& g) { return g.lengths[0] - g.lengths[2]; }},
      {"the middle segment less the first", "radii",
       [](const Geometry& g) { return g.lengths[1] - g.lengths[0]; }},
      {"the middle segment less the last", "radii",
       [](const Geometry& g) { return g.lengths[1] - g.lengths[2]; }},
      {"the drift on the way", "radii",
       [](const Geometry& g) { return wind_speed_of(g) * g.best.time() / g.problem.radius; }},
  };
}

std::vector<Quantity> quantities_of_the_goal() {
  return {
      {"the goal's offset ahead of the start", "radii", part_along<first_goal, start_of>},
      {"the goal's offset left of the start", "radii", part_left_of<first_goal, start_of>},
      {"the start's offset behind the goal", "radii", part_along<first_goal, goal_of>},
      {"the start's offset right of the goal", "radii", part_left_of<first_goal, goal_of>},
      {"the goal's offset downwind", "radii", part_along<first_goal, wind_of>},
      {"the goal's offset across the wind", "radii", part_left_of<first_goal, wind_of>},
      {"the goal's offset ahead, when it is met,", "radii", part_along<met_goal, start_of>},
      {"the goal's offset to the left, when it is met,", "radii", part_left_of<met_goal, start_of>},
      {"the distance of LSL's centres", "radii", circles_apart<first_goal, left_turn, left_turn>},
      {"the distance of LSR's centres", "radii", circles_apart<first_goal, left_turn, right_turn>},
      {"the distance of RSL's centres", "radii", circles_apart<first_goal, right_turn, left_turn>},
      {"the distance of RSR's centres", "radii", circles_apart<first_goal, right_turn, right_turn>},
      {"the distance of LSL's centres, on arrival,", "radii",
       circles_apart<met_goal, left_turn, left_turn>},
      {"the distance of LSR's centres, on arrival,", "radii",
       circles_apart<met_goal, left_turn, right_turn>},
      {"the distance of RSL's centres, on arrival,", "radii",
       circles_apart<met_goal, right_turn, left_turn>},
      {"the distance of RSR's centres, on arrival,", "radii",
       circles_apart<met_goal, right_turn, right_turn>},
      {"the sum of the headings, from the line to the goal,", "rad",
       [](const Geometry& g) { return start_of(g) + goal_of(g) - 2 * line_of(g); }},
      {"the sum of the headings, from the line to where the goal is met,", "rad",
       [](const Geometry& g) { return start_of(g) + goal_of(g) - 2 * g.when_met.bearing; }},
      {"the direction to where the goal is met", "rad",
       [](const Geometry& g) { return g.when_met.bearing; }},
  };
}

std::vector<Quantity> quantities_of_the_wind() {
  return {
      {"the tailwind at the start", "of the airspeed", part_along<drift, start_of>},
      {"the crosswind at the start", "of the airspeed", part_left_of<drift, start_of>},
      {"the tailwind at the goal", "of the airspeed", part_along<drift, goal_of>},
      {"the crosswind at the goal", "of the airspeed", part_left_of<drift, goal_of>},
      {"the course over the ground at the start", "rad", course_of<start_of>},
      {"the course over the ground at the goal", "rad", course_of<goal_of>},
      {"the wind's angle to the line to where the goal is met", "rad",
       [](const Geometry& g) { return wind_of(g) - g.when_met.bearing; }},
  };
}

std::vector<Quantity> quantities_in_the_users_units() {
  return {
      {"a distance", "m", [](const Geometry& g) { return g.at_first.distance * g.problem.radius; }},
      {"the best time", "s", [](const Geometry& g) { return g.best.time(); }},
      {"the best path's length", "m",
       [](const Geometry& g) { return g.best.time() * g.problem.airspeed; }},
      {"the first segment", "s", [](const Geometry& g) { return g.best.durations[0]; }},
      {"the middle segment", "s", [](const Geometry& g) { return g.best.durations[1]; }},
      {"the last segment", "s", [](const Geometry& g) { return g.best.durations[2]; }},
      {"a turn rate", "rad/s",
       [](const Geometry& g) { return g.problem.airspeed / g.problem.radius; }},
      {"wind", "m/s", wind_speed_of},
      {"wind_x", "m/s", [](const Geometry& g) { return drift(g).x * g.problem.airspeed; }},
      {"wind_y", "m/s", [](const Geometry& g) { return drift(g).y * g.problem.airspeed; }},
      {"x1 - x0", "m", [](const Geometry& g) { return g.problem.goal.x - g.problem.start.x; }},
      {"y1 - y0", "m", [](const Geometry& g) { return g.problem.goal.y - g.problem.start.y; }},
  };
}

}  // namespace

double Quantity::excess(double value, double landmark) const {
  return wraps ? std::remainder(value - landmark, two_pi) : value - landmark;
}

std::span<const Quantity> derived_quantities() {
  static const std::vector<Quantity> all = [] {
    std::vector<Quantity> joined;
    for (const auto& group : {quantities_of_the_path(), quantities_of_the_goal(),
                              quantities_of_the_wind(), quantities_in_the_users_units()})
      joined.insert(joined.end(), group.begin(), group.end());
    return joined;
  }();
  return all;
}

}  // namespace trochoid::detail::hunting
