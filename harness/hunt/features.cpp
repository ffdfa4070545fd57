#include "harness/hunt/features.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

using enum Zone::Shape;
using Measure = decltype(Feature::measure);
using Setter = decltype(Feature::set);

// How near to a landmark counts as odd.
constexpr double zone_reach = 0.02;

Problem wind_towards(const Anatomy& a, double direction, Choices& choices) {
  return with_wind(a, a.wind_ratio, direction, choices);
}

// A direction from the x axis changes alone, or with the whole problem.
template <Measure measure, Setter set_alone>
Problem set_direction(const Anatomy& a, double direction, Choices& choices) {
  return choices.one_in(3) ? set_alone(a, direction, choices)
                           : rotated_by(a.problem, direction - measure(a));
}

Problem line_towards(const Anatomy& a, double bearing, Choices& /*choices*/) {
  return with_goal_at_first(a.problem, {a.at_first.distance, bearing});
}

double met_line_of(const Anatomy& a) { return a.when_met.bearing; }

Problem met_line_towards(const Anatomy& a, double bearing, Choices& /*choices*/) {
  return with_goal_when_met(a.problem, {a.when_met.distance, bearing});
}

Feature angle(std::string_view subject, Measure measure, Setter set, bool needs_wind = false) {
  return {.subject = subject,
          .unit = "rad",
          .measure = measure,
          .set = set,
          .ordinary = {0, two_pi},
          .zones = {{around_quarter_turns}},
          .hard_value = [](Choices& choices) { return choices.near(pi / 2 * choices.index(4)); },
          .needs_wind = needs_wind};
}

template <Measure measure, Setter set>
Feature direction(std::string_view subject, bool needs_wind = false) {
  return angle(
      subject, [](const Anatomy& a) { return wrap_turn(measure(a)); }, set_direction<measure, set>,
      needs_wind);
}

// The angle from a base direction to another. Either may move.
template <Measure base, Setter set_base, Measure other, Setter set_other>
Feature angle_between(std::string_view subject, bool needs_wind = false) {
  return angle(
      subject, [](const Anatomy& a) { return wrap_turn(other(a) - base(a)); },
      [](const Anatomy& a, double value, Choices& choices) {
        return choices.one_in(3) ? set_base(a, other(a) - value, choices)
                                 : set_other(a, base(a) + value, choices);
      },
      needs_wind);
}

Feature distance(std::string_view subject, Measure measure, Setter set, bool needs_wind = false) {
  return {.subject = subject,
          .unit = "radii",
          .measure = measure,
          .set = set,
          .ordinary = {0.3, 12},
          .zones = {{below, 0.1}, {around, 2}, {around, 4}, {around, 6}, {above, 50}},
          .hard_value = [](Choices& choices) { return choices.distance(8); },
          .needs_wind = needs_wind,
          .headline = true};
}

template <std::size_t segment>
Feature arc(std::string_view subject) {
  return {.subject = subject,
          .unit = "rad",
          .measure =
              [](const Anatomy& a) {
                return segment == 1 && has_straight(a) ? meaningless : a.lengths[segment];
              },
          .set = [](const Anatomy& a, double value,
                    Choices&) { return with_segment(a, segment, value); },
          .ordinary = {0.05, segment == 1 ? 6 : 4},
          .zones = {{below, zone_reach}, {around, pi / 2}, {around, pi}, {around, two_pi}},
          .hard_value = [](Choices& choices) { return choices.arc(); }};
}

Feature straight() {
  return {.subject = "the best path's straight",
          .unit = "radii",
          .measure = [](const Anatomy& a) { return has_straight(a) ? a.lengths[1] : meaningless; },
          .set = [](const Anatomy& a, double value, Choices&) { return with_segment(a, 1, value); },
          .ordinary = {0.2, 10},
          .zones = {{below, 0.1}},
          .hard_value = [](Choices& choices) { return choices.distance(4); }};
}

// Solvers count whole turns of time.
Feature whole_length() {
  return {.subject = "the best path's length",
          .unit = "radii",
          .measure = [](const Anatomy& a) { return a.lengths[0] + a.lengths[1] + a.lengths[2]; },
          .set = [](const Anatomy& a, double value,
                    Choices&) { return with_segment(a, 1, value - a.lengths[0] - a.lengths[2]); },
          .ordinary = {1, 16},
          .zones = {{around, two_pi}, {around, 2 * two_pi}},
          .hard_value =
              [](Choices& choices) {
                const int half_turns = choices.index(choices.one_in(2) ? 6 : 32);
                return choices.near(pi * (1 + half_turns));
              }};
}

Feature wind_speed() {
  return {.subject = "wind",
          .unit = "of the airspeed",
          .measure = [](const Anatomy& a) { return a.wind_ratio; },
          .set =
              [](const Anatomy& a, double value, Choices& choices) {
                const double towards = a.wind_ratio > 0 ? a.wind_direction : choices.angle();
                return with_wind(a, value, towards, choices);
              },
          .ordinary = {0.05, 0.75},
          .zones = {{below, 0.03}, {above, 0.8}},
          .hard_value = [](Choices& choices) { return choices.wind_ratio(); },
          .needs_wind = true,
          .headline = true};
}

Feature scale(std::string_view subject, std::string_view unit, Measure measure, Setter set) {
  return {.subject = subject,
          .unit = unit,
          .measure = measure,
          .set = set,
          .ordinary = {1, 60},
          .zones = {{below, 0.5}, {above, 1000}},
          .hard_value = [](Choices& choices) { return choices.magnitude(-9, 9); }};
}

Feature coordinates() {
  return {.subject = "a start",
          .unit = "radii from the origin",
          .measure =
              [](const Anatomy& a) {
                return std::hypot(a.problem.start.x, a.problem.start.y) / a.problem.radius;
              },
          .set =
              [](const Anatomy& a, double value, Choices& choices) {
                const double towards = choices.between(0, two_pi);
                const double metres = value * a.problem.radius;
                return with_start_at(a.problem, metres * std::cos(towards),
                                     metres * std::sin(towards));
              },
          .ordinary = {0, 10},
          .zones = {{above, 200}},
          .hard_value = [](Choices& choices) { return choices.magnitude(2, 9); }};
}

// The heading as it is written, which changes by whole turns only.
template <Pose Problem::*pose>
Feature winding(std::string_view subject) {
  return {
      .subject = subject,
      .unit = "rad",
      .measure = [](const Anatomy& a) { return (a.problem.*pose).heading; },
      .set =
          [](const Anatomy& a, double value, Choices&) {
            Problem problem = a.problem;
            (problem.*pose).heading = wound_like(value, (problem.*pose).heading);
            return problem;
          },
      .ordinary = {0, two_pi},
      .zones = {{below, 0}, {above, two_pi}},
      .hard_value = [](Choices& choices) { return choices.either_sign(choices.magnitude(0, 3)); },
      .continuous = false};
}

const std::vector<Feature>& every_feature() {
  constexpr bool in_wind = true;
  static const std::vector<Feature> features{
      wind_speed(),
      distance(
          "a distance", [](const Anatomy& a) { return a.at_first.distance; },
          [](const Anatomy& a, double value, Choices&) {
            return with_goal_at_first(a.problem, {value, a.at_first.bearing});
          }),
      distance(
          "a distance, when the goal is met,", [](const Anatomy& a) { return a.when_met.distance; },
          [](const Anatomy& a, double value, Choices&) {
            return with_goal_when_met(a.problem, {value, a.when_met.bearing});
          },
          in_wind),
      arc<0>("the best path's first arc"),
      arc<1>("the best path's middle arc"),
      arc<2>("the best path's last arc"),
      straight(),
      whole_length(),
      direction<start_of, with_start_heading>("the start heading"),
      direction<goal_of, with_goal_heading>("the goal heading"),
      direction<line_of, line_towards>("the direction to the goal"),
      direction<wind_of, wind_towards>("the wind's direction", in_wind),
      angle_between<start_of, with_start_heading, goal_of, with_goal_heading>(
          "the angle between the headings"),
      angle_between<line_of, line_towards, start_of, with_start_heading>(
          "the start heading, from the line to the goal,"),
      angle_between<line_of, line_towards, goal_of, with_goal_heading>(
          "the goal heading, from the line to the goal,"),
      angle_between<met_line_of, met_line_towards, start_of, with_start_heading>(
          "the start heading, from the line to where the goal is met,", in_wind),
      angle_between<met_line_of, met_line_towards, goal_of, with_goal_heading>(
          "the goal heading, from the line to where the goal is met,", in_wind),
      angle_between<start_of, with_start_heading, wind_of, wind_towards>(
          "the wind's angle to the start heading", in_wind),
      angle_between<goal_of, with_goal_heading, wind_of, wind_towards>(
          "the wind's angle to the goal heading", in_wind),
      angle_between<line_of, line_towards, wind_of, wind_towards>(
          "the wind's angle to the line to the goal", in_wind),
      scale(
          "a radius", "m", [](const Anatomy& a) { return a.problem.radius; },
          [](const Anatomy& a, double value, Choices&) { return with_radius(a.problem, value); }),
      scale(
          "an airspeed", "m/s", [](const Anatomy& a) { return a.problem.airspeed; },
          [](const Anatomy& a, double value, Choices&) { return with_airspeed(a.problem, value); }),
      coordinates(),
      winding<&Problem::start>("a start heading"),
      winding<&Problem::goal>("a goal heading")};
  return features;
}

}  // namespace

double Zone::gap(double value) const {
  return std::abs(shape == around ? value - at : std::remainder(value, pi / 2));
}

bool Zone::contains(double value) const {
  if (shape == below) return value < at;
  return shape == above ? value >= at : gap(value) < zone_reach;
}

double Feature::ordinary_value(Choices& choices) const {
  return choices.between(ordinary.low, ordinary.high);
}

Features::Features(bool still_air) {
  for (const Feature& feature : every_feature()) {
    if (!still_air || !feature.needs_wind) features_.push_back(&feature);
  }
}

std::vector<Oddity> Features::oddities(const Anatomy& anatomy) const {
  std::vector<Oddity> found;
  for (const Feature* feature : features_) {
    const double value = feature->measure(anatomy);
    for (const Zone& zone : feature->zones) {
      if (zone.contains(value)) found.push_back({feature, &zone});
    }
  }
  return found;
}

const Feature& Features::any_of(const Anatomy& anatomy, Choices& choices) const {
  while (true) {
    const Feature& feature = *features_[choices.index(static_cast<int>(features_.size()))];
    if (!std::isnan(feature.measure(anatomy))) return feature;
  }
}

Problem Features::made_hard(const Anatomy& anatomy, Choices& choices) const {
  const Feature& feature = any_of(anatomy, choices);
  return feature.set(anatomy, feature.hard_value(choices), choices);
}

Problem Features::redrawn(const Anatomy& anatomy, Choices& choices) const {
  const Feature& feature = any_of(anatomy, choices);
  return feature.set(anatomy, feature.ordinary_value(choices), choices);
}

Problem Features::nudged(const Anatomy& anatomy, Choices& choices) const {
  const Feature& feature = any_of(anatomy, choices);
  const double value = feature.measure(anatomy);
  // Near a landmark, the gap to it is the measure of a step.
  double size = feature.is_angle() || value == 0 ? 1 : std::abs(value);
  for (const Zone& zone : feature.zones) {
    const bool landmark = zone.shape == around || zone.shape == around_quarter_turns;
    if (landmark && zone.contains(value) && zone.gap(value) > 0) size = zone.gap(value);
  }
  const double share = choices.one_in(3) ? choices.magnitude(-6, -1) : choices.magnitude(-2, 1);
  const double step = choices.one_in(2) ? share : -share / (1 + share);
  return feature.set(anatomy, value + size * step, choices);
}

}  // namespace trochoid::detail::hunting
