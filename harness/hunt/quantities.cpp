#include "harness/hunt/quantities.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "harness/core/portable.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

// A quantity that strays further from a round number is not at it.
constexpr double coincidence_reach = 1e-3;

constexpr int left_turn = 1;
constexpr int right_turn = -1;

Planar polar(double length, double direction) { return length * unit_vector(direction); }

// The goal in radii, at first and when it is met.
Planar first_goal(const Anatomy& a) { return polar(a.at_first.distance, a.at_first.bearing); }
Planar met_goal(const Anatomy& a) { return polar(a.when_met.distance, a.when_met.bearing); }

// In airspeeds. NaN in still air, as is all that derives from it.
Planar drift(const Anatomy& a) {
  return polar(a.wind_ratio > 0 ? a.wind_ratio : meaningless, a.wind_direction);
}

double along(Planar vector, double direction) {
  const Planar unit = unit_vector(direction);
  return vector.x * unit.x + vector.y * unit.y;
}

template <Planar (*vector)(const Anatomy&), double (*direction)(const Anatomy&)>
double part_along(const Anatomy& a) {
  const double towards = direction(a);
  return std::isnan(towards) ? meaningless : along(vector(a), towards);
}

template <Planar (*vector)(const Anatomy&), double (*direction)(const Anatomy&)>
double part_left_of(const Anatomy& a) {
  const double towards = direction(a);
  return std::isnan(towards) ? meaningless : along(vector(a), towards + pi / 2);
}

template <Planar (*goal)(const Anatomy&), int first, int last>
double circles_apart(const Anatomy& a) {
  return (goal(a) + polar(last, goal_of(a) + pi / 2) - polar(first, start_of(a) + pi / 2)).length();
}

double straight_of(const Anatomy& a) {
  return has_straight(a) ? start_of(a) + turns(a.best.word)[0] * a.lengths[0] : meaningless;
}

template <double (*heading)(const Anatomy&)>
double course_of(const Anatomy& a) {
  return std::atan2(std::sin(heading(a)) + drift(a).y, std::cos(heading(a)) + drift(a).x);
}

double wind_speed_of(const Anatomy& a) { return drift(a).length() * a.problem.airspeed; }

std::vector<Quantity> quantities_of_the_path() {
  return {
      {"the straight's heading", "rad", straight_of},
      {"the straight's angle to the wind", "rad",
       [](const Anatomy& a) { return straight_of(a) - wind_of(a); }},
      {"the straight's angle to the line to the goal", "rad",
       [](const Anatomy& a) { return straight_of(a) - line_of(a); }},
      {"the straight's course over the ground", "rad", course_of<straight_of>},
      {"the tailwind on the straight", "of the airspeed", part_along<drift, straight_of>},
      {"the sum of the first and last arcs, less whole turns,", "rad",
       [](const Anatomy& a) { return a.lengths[0] + a.lengths[2]; }},
      {"the first arc less the last", "rad",
       [](const Anatomy& a) { return a.lengths[0] - a.lengths[2]; }},
      {"the middle segment less the first", "radii",
       [](const Anatomy& a) { return a.lengths[1] - a.lengths[0]; }},
      {"the middle segment less the last", "radii",
       [](const Anatomy& a) { return a.lengths[1] - a.lengths[2]; }},
      {"the drift on the way", "radii",
       [](const Anatomy& a) { return wind_speed_of(a) * a.best.time() / a.problem.radius; }},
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
       [](const Anatomy& a) { return start_of(a) + goal_of(a) - 2 * line_of(a); }},
      {"the sum of the headings, from the line to where the goal is met,", "rad",
       [](const Anatomy& a) { return start_of(a) + goal_of(a) - 2 * a.when_met.bearing; }},
      {"the direction to where the goal is met", "rad",
       [](const Anatomy& a) { return a.when_met.bearing; }},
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
       [](const Anatomy& a) { return wind_of(a) - a.when_met.bearing; }},
  };
}

std::vector<Quantity> quantities_in_the_users_units() {
  return {
      {"a distance", "m", [](const Anatomy& a) { return a.at_first.distance * a.problem.radius; }},
      {"the best time", "s", [](const Anatomy& a) { return a.best.time(); }},
      {"the best path's length", "m",
       [](const Anatomy& a) { return a.best.time() * a.problem.airspeed; }},
      {"the first segment", "s", [](const Anatomy& a) { return a.best.durations[0]; }},
      {"the middle segment", "s", [](const Anatomy& a) { return a.best.durations[1]; }},
      {"the last segment", "s", [](const Anatomy& a) { return a.best.durations[2]; }},
      {"a turn rate", "rad/s",
       [](const Anatomy& a) { return a.problem.airspeed / a.problem.radius; }},
      {"wind", "m/s", wind_speed_of},
      {"wind_x", "m/s", [](const Anatomy& a) { return drift(a).x * a.problem.airspeed; }},
      {"wind_y", "m/s", [](const Anatomy& a) { return drift(a).y * a.problem.airspeed; }},
      {"x1 - x0", "m", [](const Anatomy& a) { return a.problem.goal.x - a.problem.start.x; }},
      {"y1 - y0", "m", [](const Anatomy& a) { return a.problem.goal.y - a.problem.start.y; }},
      {"x1", "m", [](const Anatomy& a) { return a.problem.goal.x; }},
      {"y1", "m", [](const Anatomy& a) { return a.problem.goal.y; }},
  };
}

}  // namespace

double Quantity::excess(double value, double landmark) const {
  return is_angle() ? std::remainder(value - landmark, two_pi) : value - landmark;
}

double Quantity::round_number_near(double value, Choices& choices) const {
  if (is_angle() && !choices.one_in(6)) {
    const double step = pi / choices.one_of({1, 2, 2, 2, 4, 6, 36, 180});
    return step * std::round(value / step);
  }
  const double size = std::abs(value);
  if (size == 0 || choices.one_in(4)) return 0;
  if (choices.one_in(5))
    return std::copysign(power_of_ten(static_cast<int>(std::round(std::log10(size)))), value);
  return shortened(value, size, choices.one_in(4) ? 1 : 0);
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

double Coincidence::gap_of(const Anatomy& anatomy) const {
  const double value = quantity->measure(anatomy);
  const double own = std::abs(quantity->excess(value, landmark));
  return mirrored ? std::min(own, std::abs(quantity->excess(-value, landmark))) : own;
}

bool Coincidence::holds(const Anatomy& anatomy) const {
  return gap_of(anatomy) <= coincidence_reach * std::max(1.0, std::abs(landmark));
}

std::optional<Coincidence> shared_coincidence(std::span<const Anatomy> problems) {
  constexpr std::size_t enough_problems = 30;
  if (problems.size() < enough_problems) return std::nullopt;
  std::optional<Coincidence> closest;
  for (const Quantity& quantity : derived_quantities()) {
    const double value = quantity.measure(problems.front());
    if (!std::isfinite(value)) continue;
    Coincidence found{&quantity, 0};
    if (quantity.is_angle()) {
      found.landmark = pi / 2 * static_cast<double>(std::lround(wrap_turn(value) / (pi / 2)) % 4);
    } else if (std::abs(value) > coincidence_reach) {
      found.landmark = shortened(value, std::abs(value), 1);
    }
    const auto holds = [&](const Anatomy& one) { return found.holds(one); };
    found.mirrored = !std::ranges::all_of(problems, holds);
    if (found.mirrored && !std::ranges::all_of(problems, holds)) continue;
    for (const Anatomy& one : problems) found.gap = std::max(found.gap, found.gap_of(one));
    // Of two that say the same, the earlier is the plainer.
    if (!closest || found.gap < closest->gap / 2) closest = found;
  }
  return closest;
}

}  // namespace trochoid::detail::hunting
