#include "harness/samplers/hard.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "harness/samplers/portable.hpp"
#include "solvers/angles.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid::detail {
namespace {

// `offset` is in radii.
Pose from_start(const Problem& problem, Planar offset, double heading) {
  return {problem.start.x + problem.radius * offset.x, problem.start.y + problem.radius * offset.y,
          heading};
}

Planar drift_per_radius(const Problem& problem) {
  return {problem.wind.x / problem.airspeed, problem.wind.y / problem.airspeed};
}

// From the aircraft to the centre of its turn, which is +1 for left and -1 for right.
Planar to_centre(double heading, double turn) {
  const Planar nose = unit_vector(heading);
  return {-turn * nose.y, turn * nose.x};
}

// Along an axis, the other component is exactly zero.
Planar along(double direction, double length) {
  const Planar unit = unit_vector(direction);
  const auto part = [&](double share) {
    return std::abs(share) < 5e-16 ? 0 : length * share + 0.0;
  };
  return {part(unit.x), part(unit.y)};
}

// The shortest turn-straight-turn path in still air. No solver's is the same on every platform.
double four_word_length(double start_heading, Planar offset, double goal_heading) {
  double shortest = std::numeric_limits<double>::infinity();
  const Planar left_of_start = to_centre(start_heading, 1);
  const Planar left_of_goal = to_centre(goal_heading, 1);
  for (const Word word : four_words) {
    const double first = turns(word)[0];
    const double last = turns(word)[2];
    const Planar centres = offset + last * left_of_goal - first * left_of_start;
    const double squared = centres.length() * centres.length() - (first - last) * (first - last);
    if (squared < 0) continue;
    const double straight = std::sqrt(squared);
    if (straight >= shortest) continue;
    const double heading = direction_of(centres) + direction_of({straight, first - last});
    shortest = std::min(shortest, wrap_turn(first * (heading - start_heading)) + straight +
                                      wrap_turn(last * (goal_heading - heading)));
  }
  return shortest;
}

// The goal that the aircraft meets at `offset`, seen from the air.
Pose met_at(const Problem& problem, Planar offset, double heading) {
  const double length = four_word_length(problem.start.heading, offset, heading);
  return from_start(problem, offset + length * drift_per_radius(problem), heading);
}

// Directions are hard in relation to something: an axis, the start's heading or the wind.
double related_direction(Choices& choices, const Problem& problem) {
  const int relation = choices.index(4);
  double base = relation == 0 ? 0 : problem.start.heading;
  if (relation == 3) base = direction_of(drift_per_radius(problem));
  return base + choices.angle();
}

Pose placed_goal(Choices& choices, const Problem& problem, int decades) {
  const double bearing = related_direction(choices, problem);
  const Planar offset = along(bearing, choices.distance(decades));
  // Two words tie where the headings mirror each other about the line to the goal.
  const double base = choices.one_of({bearing, bearing, 2 * bearing - problem.start.heading});
  const double heading =
      choices.one_in(2) ? related_direction(choices, problem) : base + choices.angle();
  return choices.one_in(2) ? met_at(problem, offset, heading)
                           : from_start(problem, offset, heading);
}

// The corners of a decision table's cells, from just beyond the 4 radii where tables apply.
Pose goal_met_near_borders(Choices& choices, const Problem& problem) {
  const auto near_border = [&] {
    const double border = pi / 2 * choices.index(4);
    return border + choices.either_sign(choices.magnitude(choices.one_in(2) ? -4 : -1, 0));
  };
  const double beyond = choices.one_in(2) ? choices.magnitude(-2, 2) : choices.magnitude(-12, 0);
  const double bearing = problem.start.heading - near_border();
  return met_at(problem, (4 + beyond) * unit_vector(bearing), bearing + near_border());
}

// The two turning circles coincide, touch, or just leave room for a third, before any drift.
Pose goal_on_circles(Choices& choices, const Problem& problem) {
  const double heading = related_direction(choices, problem);
  const Planar first = to_centre(problem.start.heading, choices.either_sign(1));
  const Planar last = to_centre(heading, choices.either_sign(1));
  const double apart = choices.near(choices.one_of({0, 2, 2, 4}));
  return from_start(problem, first + along(related_direction(choices, problem), apart) - last,
                    heading);
}

// Seen from the air, the goal comes from downwind and passes the start.
Pose passing_goal(Choices& choices, const Problem& problem) {
  const double downwind = direction_of(drift_per_radius(problem));
  const double aside =
      choices.one_in(2) ? choices.near(choices.one_of({0, 1, 2, 4})) : choices.between(0, 4);
  const Planar across = to_centre(downwind, choices.either_sign(aside));
  const Planar offset = across + along(downwind, choices.between(0, 14));
  return from_start(problem, offset, related_direction(choices, problem));
}

// What people type, and what lattice planners ask.
Pose grid_goal(Choices& choices, const Problem& problem) {
  const double step = choices.one_of({1, 1, 0.5, 2, 10, 1 / problem.radius});
  const Planar cells{choices.either_sign(choices.index(7)), choices.either_sign(choices.index(7))};
  const double base = choices.one_of({0, problem.start.heading});
  return from_start(problem, step * cells,
                    base + (choices.one_in(2) ? pi / 4 : pi / 2) * choices.index(8));
}

Problem in_any_units(Choices& choices, Problem problem) {
  const Planar drift = drift_per_radius(problem);
  const int decades = choices.one_in(4) ? 14 : 7;
  if (!choices.one_in(3)) {
    const double radius = choices.magnitude(-decades, decades);
    problem.start.x *= radius / problem.radius;
    problem.start.y *= radius / problem.radius;
    problem.radius = radius;
  }
  if (!choices.one_in(3)) problem.airspeed = choices.magnitude(-decades, decades);
  problem.wind = {drift.x * problem.airspeed, drift.y * problem.airspeed};
  return problem;
}

Problem with_goal_at_origin(Problem problem) {
  problem.start.x -= std::exchange(problem.goal.x, 0);
  problem.start.y -= std::exchange(problem.goal.y, 0);
  return problem;
}

// The arctangent tells -0 from 0, by a whole turn.
Problem with_signed_zeros(Choices& choices, Problem problem) {
  for (double* number : {&problem.start.heading, &problem.goal.x, &problem.goal.y,
                         &problem.goal.heading, &problem.wind.x, &problem.wind.y}) {
    if (*number == 0 && choices.one_in(2)) *number = -0.0;
  }
  return problem;
}

// The same heading from 0 to 2 pi, from -pi to pi, or some turns away.
double rewound(Choices& choices, double heading, int convention) {
  if (convention < 4) return wrap_turn(heading);
  if (convention < 6) return std::remainder(heading, two_pi);
  if (convention == 6) return heading;
  const double whole = choices.one_in(3) ? std::floor(choices.magnitude(0, 4)) : choices.index(3);
  return heading + two_pi * choices.either_sign(whole);
}

}  // namespace

Pose end_of(const Problem& problem, const Path& path) {
  PortableFlight flight{1, problem.start.heading};
  for (std::size_t i = 0; i < path.durations.size(); ++i) {
    const double arc = path.durations[i] * problem.airspeed / problem.radius;
    flight.fly(turns(path.word)[i], arc, arc * drift_per_radius(problem));
  }
  return from_start(problem, flight.moved, flight.heading);
}

Problem hard_conditions(Choices& choices, bool still_air) {
  Problem problem{{}, {}, {}, 1, 1};
  if (choices.index(3) > 0) {
    problem.airspeed = 1 + choices.index(60);
    problem.radius = choices.one_in(2) ? choices.magnitude(0, 3) : 1 + choices.index(500);
    if (choices.index(4) > 0)
      problem.start = {choices.between(-1000, 1000), choices.between(-1000, 1000)};
    // Map coordinates.
    if (choices.one_in(10))
      problem.start = {problem.start.x + 500'000, problem.start.y + 1e6 * (1 + choices.index(9))};
  }
  problem.start.heading = choices.angle();
  if (still_air) return problem;
  const double speed = choices.wind_ratio() * problem.airspeed;
  const double base = choices.one_of({0, problem.start.heading});
  const Planar wind = along(base + choices.angle(), speed);
  problem.wind = {wind.x, wind.y};
  // Whole metres per second, as people give it.
  const Planar whole{std::trunc(wind.x) + 0.0, std::trunc(wind.y) + 0.0};
  if (choices.one_in(10)) problem.wind = {whole.x, whole.y};
  return problem;
}

Path hard_path(Choices& choices, const Problem& conditions, bool three_turns_too, int decades) {
  Path path{all_words[choices.index(three_turns_too ? 6 : 4)], {choices.arc(), 0, choices.arc()}};
  auto& [first, middle, last] = path.durations;
  if (!has_three_turns(path.word)) {
    middle = choices.one_in(6) ? std::abs(choices.near(0)) : choices.distance(decades);
  } else {
    middle = choices.one_in(3) ? choices.between(pi, two_pi) : choices.arc();
    // Only outer arcs that fit within the middle one can be optimal.
    if (first > middle) first *= middle / (2 * two_pi);
    if (last > middle) last *= middle / (2 * two_pi);
  }
  if (choices.one_in(12)) last = std::abs(choices.near(first));
  for (double& duration : path.durations) duration *= conditions.radius / conditions.airspeed;
  return path;
}

Pose hard_goal(Choices& choices, const Problem& conditions, int decades) {
  const int kind = choices.index(20);
  if (kind < 6) return placed_goal(choices, conditions, decades);
  if (kind < 9) return goal_met_near_borders(choices, conditions);
  if (kind == 9) return goal_on_circles(choices, conditions);
  if (kind == 10) return passing_goal(choices, conditions);
  if (kind == 11) return grid_goal(choices, conditions);
  return end_of(conditions, hard_path(choices, conditions, true, decades));
}

Problem hard_problem(Choices& choices, bool still_air) {
  while (true) {
    Problem problem = hard_conditions(choices, still_air);
    if (choices.one_in(6)) problem = in_any_units(choices, problem);
    if (choices.one_in(16)) {
      const double away = problem.radius * choices.magnitude(2, 9);
      const Planar origin = along(choices.angle(), away);
      problem.start = {origin.x, origin.y, problem.start.heading};
    }
    const int convention = choices.index(8);
    problem.start.heading = rewound(choices, problem.start.heading, convention);
    problem.goal = hard_goal(choices, problem, 8);
    problem.goal.heading = rewound(choices, problem.goal.heading, convention);
    if (choices.one_in(24)) problem = with_goal_at_origin(problem);
    if (choices.one_in(24)) problem = with_signed_zeros(choices, problem);
    if (validate(problem) == Status::ok) return problem;
  }
}

}  // namespace trochoid::detail
