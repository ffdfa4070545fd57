#include "harness/hunt/features.hpp"

#include <algorithm>
#include <cmath>

#include "harness/shrink/shrink.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

using Measure = decltype(Feature::measure);
using Setter = decltype(Feature::set);

constexpr double landmark_reach = 0.01;
constexpr bool only_in_wind = true;

bool keeps_path(int way) { return way % 2 == 1; }
bool moves_the_rest(int way) { return way >= 2; }

Problem start_towards(const Geometry& g, double heading, int way) {
  return with_start_heading(g, heading, keeps_path(way));
}

Problem goal_towards(const Geometry& g, double heading, int way) {
  return with_goal_heading(g, heading, keeps_path(way));
}

Problem wind_towards(const Geometry& g, double direction, int way) {
  return with_wind(g, g.wind_ratio, direction, keeps_path(way));
}

Problem line_towards(const Geometry& g, double bearing, int /*way*/) {
  return with_goal_at_first(g.problem, {g.at_first.distance, bearing});
}

double met_line_of(const Geometry& g) { return g.when_met.bearing; }

Problem met_line_towards(const Geometry& g, double bearing, int /*way*/) {
  return with_goal_when_met(g.problem, {g.when_met.distance, bearing});
}

Feature angle(std::string_view subject, Measure measure, Setter set, bool needs_wind) {
  const auto hard = [](Choices& choices) { return choices.near(pi / 2 * choices.index(4)); };
  return {{subject, "rad", measure},   set,  {0, two_pi},
          {0, pi / 2, pi, 3 * pi / 2}, hard, needs_wind};
}

// A direction from the x axis changes alone, or with the whole problem.
template <Measure measure, Setter set_alone>
Feature direction(std::string_view subject, bool needs_wind = false) {
  const auto set = [](const Geometry& g, double value, int way) {
    return moves_the_rest(way) ? rotated_by(g.problem, value - measure(g))
                               : set_alone(g, value, way);
  };
  return angle(
      subject, [](const Geometry& g) { return wrap_turn(measure(g)); }, set, needs_wind);
}

// The angle from a base direction to another. Either may move.
template <Measure base, Setter set_base, Measure other, Setter set_other>
Feature angle_between(std::string_view subject, bool needs_wind = false) {
  const auto set = [](const Geometry& g, double value, int way) {
    return moves_the_rest(way) ? set_base(g, other(g) - value, way)
                               : set_other(g, base(g) + value, way);
  };
  return angle(
      subject, [](const Geometry& g) { return wrap_turn(other(g) - base(g)); }, set, needs_wind);
}

template <Sighting Geometry::*goal, Problem (*place)(Problem, Sighting)>
Feature distance(std::string_view subject, bool needs_wind = false) {
  return {{subject, "radii", [](const Geometry& g) { return (g.*goal).distance; }},
          [](const Geometry& g, double value, int) {
            return place(g.problem, {value, (g.*goal).bearing});
          },
          {0.1, 50},
          {2, 4, 6},
          [](Choices& choices) { return choices.distance(8); },
          needs_wind};
}

template <std::size_t segment>
Feature arc(std::string_view subject) {
  const auto measure = [](const Geometry& g) {
    return segment == 1 && has_straight(g) ? meaningless : g.lengths[segment];
  };
  return {{subject, "rad", measure, false},
          [](const Geometry& g, double value, int) { return with_segment(g, segment, value); },
          {landmark_reach, two_pi},
          {pi / 2, pi, two_pi},
          [](Choices& choices) { return choices.arc(); }};
}

Feature shorter_end_arc() {
  Feature feature = arc<0>("the best path's shorter end arc");
  feature.measure = [](const Geometry& g) { return g.shorter_end(); };
  feature.set = [](const Geometry& g, double value, int) {
    return with_segment(g, g.lengths[0] < g.lengths[2] ? 0 : 2, value);
  };
  return feature;
}

Feature straight() {
  const auto measure = [](const Geometry& g) {
    return has_straight(g) ? g.lengths[1] : meaningless;
  };
  return {{"the best path's straight", "radii", measure},
          [](const Geometry& g, double value, int) { return with_segment(g, 1, value); },
          {0.1, 50},
          {},
          [](Choices& choices) { return choices.distance(4); }};
}

// Solvers count whole turns of time.
Feature whole_length() {
  const auto measure = [](const Geometry& g) { return g.lengths[0] + g.lengths[1] + g.lengths[2]; };
  const auto set = [](const Geometry& g, double value, int) {
    return with_segment(g, 1, value - g.lengths[0] - g.lengths[2]);
  };
  const auto hard = [](Choices& choices) {
    const int half_turns = choices.index(choices.one_in(2) ? 6 : 32);
    return choices.near(pi * (1 + half_turns));
  };
  return {{"the best path's length", "radii", measure}, set, {0.1, 60}, {two_pi, 2 * two_pi}, hard};
}

Feature wind_speed() {
  const auto set = [](const Geometry& g, double value, int way) {
    return with_wind(g, value, g.wind_ratio > 0 ? g.wind_direction : 1 + way, keeps_path(way));
  };
  return {{"wind", "of the airspeed", [](const Geometry& g) { return g.wind_ratio; }},
          set,
          {0.02, 0.8},
          {},
          [](Choices& choices) { return choices.wind_ratio(); },
          only_in_wind};
}

template <double Problem::*number, Problem (*restate)(Problem, double)>
Feature scale(std::string_view subject, std::string_view unit, double most) {
  return {{subject, unit, [](const Geometry& g) { return g.problem.*number; }},
          [](const Geometry& g, double value, int) { return restate(g.problem, value); },
          {0.5, most},
          {},
          [](Choices& choices) { return choices.magnitude(-9, 9); }};
}

Feature offset_from_origin() {
  const auto measure = [](const Geometry& g) {
    return std::hypot(g.problem.start.x, g.problem.start.y) / g.problem.radius;
  };
  const auto set = [](const Geometry& g, double value, int way) {
    const double towards = std::atan2(g.problem.start.y, g.problem.start.x) + 2 * way;
    const double metres = value * g.problem.radius;
    return with_start_at(g.problem, metres * std::cos(towards), metres * std::sin(towards));
  };
  return {{"a start", "radii from the origin", measure}, set, {0, 200}, {}, [](Choices& choices) {
            return choices.magnitude(2, 9);
          }};
}

// The heading as it is written, which changes by whole turns only.
template <Pose Problem::*pose>
Feature winding(std::string_view subject) {
  const auto set = [](const Geometry& g, double value, int) {
    Problem problem = g.problem;
    (problem.*pose).heading = wound_like(value, (problem.*pose).heading);
    return problem;
  };
  return {{subject, "rad", [](const Geometry& g) { return (g.problem.*pose).heading; }, false},
          set,
          {0, two_pi},
          {},
          [](Choices& choices) { return choices.either_sign(choices.magnitude(0, 3)); }};
}

// The arctangent tells -0 from 0. This is 1 or 0, and has no unit.
Feature sign_of_zeros() {
  const auto measure = [](const Geometry& g) {
    Problem problem = g.problem;
    const auto is_negative_zero = [](const double* x) { return *x == 0 && std::signbit(*x); };
    return std::ranges::any_of(numbers_in(problem), is_negative_zero) ? 1.0 : 0.0;
  };
  const auto set = [](const Geometry& g, double value, int) {
    Problem problem = g.problem;
    for (double* number : numbers_in(problem)) {
      if (*number == 0) *number = value < 1 ? 0.0 : -0.0;
    }
    return problem;
  };
  return {{"a zero written as -0", "", measure}, set, {0, 0.5}, {}, [](Choices&) { return 1.0; }};
}

template <double Pose::*axis>
Feature goal_coordinate(std::string_view subject) {
  const auto set = [](const Geometry& g, double value, int) {
    Problem problem = g.problem;
    problem.goal.*axis = value;
    return problem;
  };
  return {{subject, "m", [](const Geometry& g) { return g.problem.goal.*axis; }},
          set,
          {-limits::max_magnitude, limits::max_magnitude},
          {},
          nullptr,
          false,
          true};
}

const std::vector<Feature>& every_feature() {
  static const std::vector<Feature> features{
      wind_speed(),
      distance<&Geometry::at_first, with_goal_at_first>("a distance"),
      distance<&Geometry::when_met, with_goal_when_met>("a distance, when the goal is met,",
                                                        only_in_wind),
      arc<0>("the best path's first arc"),
      arc<1>("the best path's middle arc"),
      arc<2>("the best path's last arc"),
      shorter_end_arc(),
      straight(),
      whole_length(),
      direction<start_of, start_towards>("the start heading"),
      direction<goal_of, goal_towards>("the goal heading"),
      direction<line_of, line_towards>("the direction to the goal"),
      direction<wind_of, wind_towards>("the wind's direction", only_in_wind),
      angle_between<start_of, start_towards, goal_of, goal_towards>(
          "the angle between the headings"),
      angle_between<line_of, line_towards, start_of, start_towards>(
          "the start heading, from the line to the goal,"),
      angle_between<line_of, line_towards, goal_of, goal_towards>(
          "the goal heading, from the line to the goal,"),
      angle_between<met_line_of, met_line_towards, start_of, start_towards>(
          "the start heading, from the line to where the goal is met,", only_in_wind),
      angle_between<met_line_of, met_line_towards, goal_of, goal_towards>(
          "the goal heading, from the line to where the goal is met,", only_in_wind),
      angle_between<start_of, start_towards, wind_of, wind_towards>(
          "the wind's angle to the start heading", only_in_wind),
      angle_between<goal_of, goal_towards, wind_of, wind_towards>(
          "the wind's angle to the goal heading", only_in_wind),
      angle_between<line_of, line_towards, wind_of, wind_towards>(
          "the wind's angle to the line to the goal", only_in_wind),
      scale<&Problem::radius, with_radius>("a radius", "m", 1000),
      scale<&Problem::airspeed, with_airspeed>("an airspeed", "m/s", 100),
      offset_from_origin(),
      winding<&Problem::start>("a start heading"),
      winding<&Problem::goal>("a goal heading"),
      goal_coordinate<&Pose::x>("x1"),
      goal_coordinate<&Pose::y>("y1"),
      sign_of_zeros()};
  return features;
}

}  // namespace

std::optional<double> Feature::landmark_at(double value) const {
  for (const double landmark : landmarks) {
    const double gap = std::abs(value - landmark);
    if (gap < landmark_reach || (wraps && gap > two_pi - landmark_reach)) return landmark;
  }
  return std::nullopt;
}

bool Feature::is_unusual(double value) const {
  return value < usual.low || value > usual.high || landmark_at(value);
}

// Small values are the likelier, since near goals have the most cases.
double Feature::any_usual_value(Choices& choices) const {
  const double share = choices.fraction();
  return usual.low + (usual.high - usual.low) * (usual.high > 10 ? share * share * share : share);
}

std::vector<double> Feature::values_to_free(double value) const {
  if (const auto at = landmark_at(value)) return {*at - 0.2, *at + 0.2, *at - 0.02, *at + 0.02};
  if (value < usual.low) return {10 * usual.low, 2 * usual.low, usual.low / 4};
  return {usual.high / 10, 0.9 * usual.high, 1.1 * usual.high, 4 * usual.high};
}

Features::Features(bool still_air) {
  for (const Feature& feature : every_feature()) {
    if (!still_air || !feature.needs_wind) features_.push_back(&feature);
  }
}

Problem Step::partly(double odds) const {
  const double begin = feature->measure(from);
  // From the nearer end, so that no digits are lost there.
  const double share = 1 / (1 + std::exp(std::abs(odds)));
  return feature->set(
      from, odds < 0 ? begin + share * (value - begin) : value + share * (begin - value), way);
}

const Feature& Features::any_of(const Geometry& geometry, Choices& choices) const {
  while (true) {
    const Feature& feature = *features_[choices.index(static_cast<int>(features_.size()))];
    if (!feature.incidental && !std::isnan(feature.measure(geometry))) return feature;
  }
}

Step Features::made_hard(const Geometry& geometry, Choices& choices) const {
  const Feature& feature = any_of(geometry, choices);
  const double value = feature.hard_value(choices);
  return {geometry, &feature, value, choices.index(ways_to_set)};
}

Step Features::redrawn(const Geometry& geometry, Choices& choices) const {
  const Feature& feature = any_of(geometry, choices);
  const double value = feature.any_usual_value(choices);
  return {geometry, &feature, value, choices.index(ways_to_set)};
}

Step Features::nudged(const Geometry& geometry, Choices& choices) const {
  const Feature& feature = any_of(geometry, choices);
  const double value = feature.measure(geometry);
  // Near a landmark, the gap to it is the measure of a step.
  double size = std::abs(feature.excess(value, feature.landmark_at(value).value_or(0)));
  if (size == 0 || (feature.wraps && size > landmark_reach)) size = 1;
  const double share = choices.one_in(3) ? choices.magnitude(-6, -1) : choices.magnitude(-2, 1);
  const double step = choices.one_in(2) ? share : -share / (1 + share);
  return {geometry, &feature, value + size * step, choices.index(ways_to_set)};
}

}  // namespace trochoid::detail::hunting
