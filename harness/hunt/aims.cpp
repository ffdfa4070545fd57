#include "harness/hunt/aims.hpp"

#include <cmath>

#include "harness/core/hard.hpp"
#include "solvers/angles.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail::hunting {
namespace {

// Any headings and bearing, with the goal at `distance` radii at first or when it is met.
Problem problem_at_distance(double distance, Choices& choices, bool still_air) {
  Problem problem = hard_conditions(choices, still_air);
  problem.start.heading = choices.between(0, two_pi);
  problem.goal.heading = choices.between(0, two_pi);
  const Sighting goal{distance, choices.between(0, two_pi)};
  return choices.one_in(2) ? with_goal_at_first(problem, goal) : with_goal_when_met(problem, goal);
}

}  // namespace

std::vector<Problem> paper_problems(const HuntOptions& options, IndexRange range) {
  const Sampler& sampler = find_sampler(options.still_air ? "still" : "curvature");
  return make_in_parallel(
      range.size(), [&](std::size_t i) { return sampler.draw(options.seed, range.begin + i); });
}

std::vector<Problem> hard_problems(const HuntOptions& options, IndexRange range) {
  return make_in_parallel(range.size(), [&](std::size_t i) {
    SeededChoices choices(options.seed, range.begin + i);
    return hard_problem(choices, options.still_air);
  });
}

std::vector<Problem> hardened_problems(const Ledger& ledger, std::size_t count) {
  return make_in_parallel(count, [&](std::size_t item) {
    SeededChoices choices = ledger.choices(Stream::hardened, item);
    Problem problem = any_problem(ledger, choices);
    for (int steps = 1 + choices.index(3); steps > 0; --steps) {
      const Problem harder = ledger.features().made_hard(ledger.anatomy(problem), choices);
      if (validate(harder) == Status::ok) problem = harder;
    }
    return problem;
  });
}

std::vector<Problem> near_problems(const Ledger& ledger, std::size_t count) {
  return make_in_parallel(count, [&](std::size_t item) {
    SeededChoices choices = ledger.choices(Stream::near, item);
    const double reach = choices.one_of({4, 8, 8, 20});
    return problem_at_distance(choices.between(0, reach), choices, ledger.still_air());
  });
}

std::vector<Problem> typed_problems(const Ledger& ledger, std::size_t count) {
  return make_in_parallel(count, [&](std::size_t item) {
    SeededChoices choices = ledger.choices(Stream::typed, item);
    Problem problem = hard_conditions(choices, ledger.still_air());
    problem.goal = hard_goal(choices, problem, 2);
    const int decimals = choices.one_in(3) ? choices.index(7) : 0;
    auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
    for (double* number : {&start.x, &start.y, &goal.x, &goal.y, &wind.x, &wind.y, &radius})
      *number = shortened(*number, 1, decimals);
    const bool in_degrees = !choices.one_in(3);
    const bool is_signed = choices.one_in(3);
    for (double* heading : {&start.heading, &goal.heading}) {
      const double angle = is_signed ? std::remainder(*heading, two_pi) : wrap_turn(*heading);
      *heading =
          in_degrees ? std::round(angle * 180 / pi) * pi / 180 : shortened(angle, 1, decimals);
    }
    return problem;
  });
}

Problem any_problem(const Ledger& ledger, Choices& choices) {
  const int sort = choices.index(6);
  const bool three_turns = sort == 5 && ledger.promise() == Promise::optimal;
  while (true) {
    const double distance = sort == 5 ? choices.between(0, 4) : choices.distance(4);
    const Problem problem = sort < 3 ? hard_problem(choices, ledger.still_air())
                                     : problem_at_distance(distance, choices, ledger.still_air());
    if (validate(problem) == Status::ok && !(three_turns && has_straight(ledger.anatomy(problem))))
      return problem;
  }
}

}  // namespace trochoid::detail::hunting
