#include "properties/generators.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "trochoid/exhaustive.hpp"

namespace trochoid::detail {
namespace {

constexpr double quarter_turn = std::numbers::pi / 2;

double any_sign() { return any_index(2) == 0 ? 1 : -1; }

double any_signed(int most) {
  const double size = any_decimal(most);
  // Adding zero turns -0 into 0.
  return size * any_sign() + 0.0;
}

// From 0.9 down to 1e-`decades`.
double any_small(int decades) {
  const int digit = 1 + any_index(9);
  return digit / std::pow(10.0, 1 + any_index(decades));
}

double near_border(int decades) {
  const double border = quarter_turn * any_index(4);
  const double gap = any_small(decades);
  return border + gap * any_sign();
}

double any_wind_ratio() {
  switch (any_index(8)) {
    case 0:
      return 0;
    case 6:
      return any_small(15);
    case 7:
      return 1 - any_small(5);
    default:
      return std::min(any_decimal(1), 0.999);
  }
}

// In radians.
double any_arc() {
  switch (any_index(6)) {
    case 0:
      return 0;
    case 4:
      return any_small(14);
    case 5:
      return std::fmod(std::abs(any_angle()), 4 * quarter_turn);
    default:
      return any_decimal(6);
  }
}

// Built from where the goal is met, since that is what decides the cell.
Pose goal_met_near_borders(Problem problem) {
  const double distance =
      problem.radius * (4 + (any_index(4) == 0 ? any_decimal(3) : any_small(12)));
  const double alpha = near_border(1);
  const double beta = near_border(4);
  const double bearing = problem.start.heading - alpha;
  const Wind wind = std::exchange(problem.wind, {});
  problem.goal = {problem.start.x + distance * std::cos(bearing),
                  problem.start.y + distance * std::sin(bearing), bearing + beta};
  const double time = solve_exhaustive(problem).path.time();
  return {problem.goal.x + wind.x * time, problem.goal.y + wind.y * time, problem.goal.heading};
}

}  // namespace

int any_index(int count) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)); }

double any_decimal(int most) {
  // Digit by digit, so that shrinking can drop the last ones.
  const int whole = any_index(most);
  const int tenths = any_index(10);
  return (1000.0 * whole + 100 * tenths + any_index(100)) / 1000;
}

double any_angle() {
  switch (any_index(4)) {
    case 2:
      return quarter_turn * any_index(4);
    case 3:
      return near_border(14);
    default:
      return any_signed(4);
  }
}

Problem any_conditions() {
  Problem problem{{}, {}, {}, 1, 1};
  if (any_index(2) == 1) {
    problem.airspeed = 1 + any_index(60);
    problem.radius = 1 + any_index(500);
    problem.start = {any_signed(1000), any_signed(1000)};
    // Map coordinates.
    if (any_index(8) == 7) problem.start.y += 4'000'000;
  }
  problem.start.heading = any_angle();
  const double speed = any_wind_ratio() * problem.airspeed;
  const double direction = any_angle() + (any_index(3) == 2 ? problem.start.heading : 0);
  problem.wind = {speed * std::cos(direction) + 0.0, speed * std::sin(direction) + 0.0};
  return problem;
}

Path any_path(const Problem& conditions, bool three_turns_too) {
  Path path{all_words[any_index(three_turns_too ? 6 : 4)], {any_arc(), any_arc(), any_arc()}};
  auto& [first, middle, last] = path.durations;
  if (turns(path.word)[1] == 0) {
    middle *= any_index(4) == 3 ? 100 : 1;
  } else if (any_index(4) > 0) {
    // Only outer arcs that fit within the middle one can be optimal.
    first *= middle / (8 * quarter_turn);
    last *= middle / (8 * quarter_turn);
  }
  for (double& duration : path.durations) duration *= conditions.radius / conditions.airspeed;
  return path;
}

std::vector<Control> any_controls(const Problem& conditions) {
  std::vector<Control> controls(any_index(9));
  for (Control& control : controls) {
    control.turn = any_index(3) == 2 ? any_signed(1) : any_index(3) - 1;
    control.seconds = any_arc() / (1 + any_index(4)) * conditions.radius / conditions.airspeed;
  }
  return controls;
}

Problem any_problem() {
  Problem problem = any_conditions();
  const int kind = any_index(6);
  if (kind <= 1) {
    const int reach = kind == 0 ? 5 : 200;
    problem.goal = {problem.start.x + problem.radius * any_signed(reach),
                    problem.start.y + problem.radius * any_signed(reach), any_angle()};
  } else if (kind <= 3) {
    problem.goal = goal_met_near_borders(problem);
  } else {
    problem.goal = integrate(problem, controls_of(any_path(problem, true)));
  }
  return problem;
}

}  // namespace trochoid::detail
