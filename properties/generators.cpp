#include "properties/generators.hpp"

#include <rapidcheck.h>

#include "harness/samplers/hard.hpp"

namespace trochoid::detail {
namespace {

// Farther goals would test the rounding in a property's own checks.
constexpr int decades_of_distance = 3;

}  // namespace

int any_index(int count) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)); }

double any_decimal(int most) {
  // Digit by digit, so that shrinking can drop the last ones.
  const int whole = most > 1 ? any_index(most) : 0;
  const int tenths = any_index(10);
  return (1000.0 * whole + 100 * tenths + any_index(100)) / 1000;
}

double ShrinkingChoices::fraction() {
  const double thousandths = any_decimal(1);
  return grain_ == Grain::thousandths ? thousandths : thousandths + any_index(1000) / 1e6;
}

double any_angle() {
  ShrinkingChoices choices;
  return choices.either_sign(choices.angle());
}

Problem any_conditions(bool still_air) {
  ShrinkingChoices choices;
  return hard_conditions(choices, still_air);
}

Path any_path(const Problem& conditions, bool three_turns_too) {
  ShrinkingChoices choices;
  return hard_path(choices, conditions, three_turns_too, decades_of_distance);
}

std::vector<Control> any_controls(const Problem& conditions) {
  ShrinkingChoices choices;
  std::vector<Control> controls(any_index(9));
  for (Control& control : controls) {
    control.turn = choices.one_in(3) ? choices.either_sign(any_decimal(1)) : any_index(3) - 1;
    const double arc = choices.arc();
    control.seconds = arc / (1 + any_index(4)) * conditions.radius / conditions.airspeed;
  }
  return controls;
}

Problem any_problem(bool still_air) {
  ShrinkingChoices choices;
  Problem problem = hard_conditions(choices, still_air);
  problem.goal = hard_goal(choices, problem, decades_of_distance);
  return problem;
}

}  // namespace trochoid::detail
