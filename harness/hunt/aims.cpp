// Solvers break where they decide something: where a segment vanishes, two paths tie, the time
// jumps, or a number passes a constant in their code. Random problems seldom land there, so each
// aim below goes to one sort of such place.
#include "harness/hunt/aims.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/hunt/thresholds.hpp"
#include "harness/samplers/hard.hpp"
#include "harness/samplers/portable.hpp"
#include "harness/samplers/range.hpp"
#include "solvers/angles.hpp"
#include "trochoid/classify.hpp"

namespace trochoid::detail::hunting {
namespace {

// Problems come in eights, since a border is dear to find.
using Set = std::array<Problem, 8>;

// Any headings and bearing, with the goal at `distance` radii at first or when it is met.
Problem problem_at_distance(const Domain& domain, double distance, Choices& choices) {
  Problem problem = hard_conditions(choices, domain.still_air);
  problem.start.heading = choices.between(0, two_pi);
  problem.goal.heading = choices.between(0, two_pi);
  const Sighting goal{distance, choices.between(0, two_pi)};
  return choices.one_in(2) ? with_goal_at_first(problem, goal) : with_goal_when_met(problem, goal);
}

using Aim = Problem (*)(const Domain&, Choices&);

Problem in_range(Aim aim, const Domain& domain, Choices& choices) {
  while (true) {
    const Problem problem = brought_into(domain.range, aim(domain, choices), choices);
    if (domain.contains(problem)) return problem;
  }
}

Problem hard(const Domain& domain, Choices& choices) {
  return hard_problem(choices, domain.still_air);
}

// Hard, or ordinary at a telling distance, or won by three turns, which few problems are.
Problem starting_point(const Domain& domain, Choices& choices) {
  const int sort = choices.index(6);
  if (sort < 3) return hard(domain, choices);
  if (sort < 5) return problem_at_distance(domain, choices.distance(4), choices);
  while (true) {
    const Problem problem = problem_at_distance(domain, choices.between(0, 4), choices);
    if (domain.promise != Promise::optimal || validate(problem) != Status::ok ||
        !has_straight(domain.geometry_of(problem)))
      return problem;
  }
}

// Knowing the best path, this reaches combinations that the sampler cannot aim at.
Problem hardened(const Domain& domain, Choices& choices) {
  Problem problem = in_range(starting_point, domain, choices);
  for (int steps = 1 + choices.index(3); steps > 0; --steps) {
    const Problem harder =
        domain.features.made_hard(domain.geometry_of(problem), choices).problem();
    if (domain.contains(harder)) problem = harder;
  }
  return problem;
}

// Spread evenly over the near goals, which the paper's problems seldom have.
Problem near_goal(const Domain& domain, Choices& choices) {
  const double reach = choices.one_of({4, 8, 8, 20});
  return problem_at_distance(domain, choices.between(0, reach), choices);
}

// In a wind next to the airspeed, a near goal upwind takes a flight of up to ten million radii.
Problem crawl(const Domain& domain, Choices& choices) {
  const Problem problem = near_goal(domain, choices);
  if (domain.still_air || domain.range.everyday) return problem;
  const double ratio = 1 - choices.magnitude(-6, -4);
  const Problem near =
      with_goal_at_first(problem, {choices.between(0, 8), choices.between(0, two_pi)});
  return with_wind({near, {}}, ratio, choices.between(0, two_pi), false);
}

// In whole numbers, short decimals or whole degrees.
Problem typed(const Domain& domain, Choices& choices) {
  Problem problem = hard_conditions(choices, domain.still_air);
  problem.goal = hard_goal(choices, problem, 2);
  const int decimals = choices.one_in(3) ? choices.index(7) : 0;
  auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  for (double* number : {&start.x, &start.y, &goal.x, &goal.y, &wind.x, &wind.y, &radius})
    *number = shortened(*number, 1, decimals);
  const bool in_degrees = !choices.one_in(3);
  const bool is_signed = choices.one_in(3);
  for (double* heading : {&start.heading, &goal.heading}) {
    const double angle = is_signed ? std::remainder(*heading, two_pi) : wrap_turn(*heading);
    *heading = in_degrees ? std::round(angle * 180 / pi) * pi / 180 : shortened(angle, 1, decimals);
  }
  return problem;
}

// The share of the span at which `answer` changes most abruptly, to within `precision`.
template <class Answer, class Difference>
std::optional<double> abrupt_change(const Span& span, double precision, const Answer& answer,
                                    const Difference& difference) {
  Interval shares{0, 1};
  auto low = answer(span.from);
  auto high = answer(span.to);
  while (difference(low, high) >= 1e-2) {
    if (shares.high - shares.low < precision) return shares.low;
    const double share = (shares.low + shares.high) / 2;
    const auto middle = answer(between(span.from, span.to, share));
    const bool in_lower_half = difference(low, middle) > difference(middle, high);
    (in_lower_half ? shares.high : shares.low) = share;
    (in_lower_half ? high : low) = middle;
  }
  return std::nullopt;
}

constexpr auto differ = [](const auto& a, const auto& b) { return a == b ? 0.0 : 1.0; };

struct Border {
  Span span;
  double share;
};

// Where the best word changes, the time jumps, or Algorithm 1 changes its cell.
Border border_of_the_optimum(const Domain& domain, double precision, Choices& choices) {
  while (true) {
    const Span span = any_span(domain, choices);
    // A word also changes where an arc passes through zero, and flown paths cover that. So most
    // searches overlook the word, and end where two different paths tie or the time jumps.
    const auto difference = [word_weight = choices.one_in(4) ? 100.0 : 0](const Path& a,
                                                                          const Path& b) {
      double sum = a.word == b.word ? 0 : word_weight;
      for (const std::size_t i : {0, 2})
        sum += std::abs(turns(a.word)[i] * a.durations[i] - turns(b.word)[i] * b.durations[i]);
      return sum;
    };
    const auto in_radii = [&](const Problem& problem) {
      const Geometry geometry = domain.geometry_of(problem);
      return Path{geometry.best.word, geometry.lengths};
    };
    const auto cell = [](const Problem& problem) { return find_cell(problem); };
    const auto share = choices.one_in(8) ? abrupt_change(span, precision, cell, differ)
                                         : abrupt_change(span, precision, in_radii, difference);
    if (share) return {span, *share};
  }
}

// A constant that a program might hold.
double round_number_near(double value, bool is_angle, Choices& choices) {
  if (is_angle && !choices.one_in(6)) {
    const double step = pi / choices.one_of({1, 2, 2, 2, 4, 6, 36, 180});
    return step * std::round(value / step);
  }
  const double size = std::abs(value);
  if (size == 0 || choices.one_in(4)) return 0;
  if (choices.one_in(5))
    return std::copysign(power_of_ten(static_cast<int>(std::round(std::log10(size)))), value);
  return shortened(value, size, choices.one_in(4) ? 1 : 0);
}

const Quantity& any_quantity(const Features& features, Choices& choices) {
  const auto derived = derived_quantities();
  const auto& settable = features.all();
  const auto pick = static_cast<std::size_t>(
      choices.index(static_cast<int>(derived.size() + settable.size() + 9)));
  if (pick < derived.size()) return derived[pick];
  // Programs compare the wind and the distances most of all, and those come first.
  return *settable[pick - derived.size() < settable.size() ? pick - derived.size() : pick % 3];
}

Border border_at_round_number(const Domain& domain, double precision, Choices& choices) {
  constexpr int spans_for_a_quantity = 30;
  while (true) {
    const Quantity& quantity = any_quantity(domain.features, choices);
    const auto measure = [&](const Problem& problem) {
      return quantity.measure(domain.geometry_of(problem));
    };
    for (int tries = 0; tries < spans_for_a_quantity; ++tries) {
      const Span span = any_span(domain, choices);
      const double first = measure(span.from);
      const double change = quantity.excess(measure(span.to), first);
      // A smaller change is rounding.
      if (!(std::abs(change) > 1e-9 * std::abs(first))) continue;
      const double inside = first + change * choices.fraction();
      const double landmark = round_number_near(inside, quantity.unit == "rad", choices);
      const auto above = [&](const Problem& problem) {
        return quantity.excess(measure(problem), landmark) > 0;
      };
      if (const auto share = abrupt_change(span, precision, above, differ)) return {span, *share};
    }
  }
}

// On both sides of it, at every scale.
template <Border (*find)(const Domain&, double, Choices&)>
Set across(const Domain& domain, Choices& choices) {
  std::array<double, std::tuple_size_v<Set>> gaps{};
  double least_gap = 1;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    const double gap = i < gaps.size() / 2 ? choices.magnitude(-8, -1) : choices.magnitude(-16, -4);
    gaps[i] = i % 2 == 0 ? gap : -gap;
    least_gap = std::min(least_gap, gap);
  }
  const auto [span, share] = find(domain, std::max(least_gap / 4, 1e-15), choices);
  Set problems;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    problems[i] = between(span.from, span.to, share + gaps[i]);
    if (!domain.contains(problems[i])) problems[i] = in_range(hard, domain, choices);
  }
  return problems;
}

template <Aim aim>
Set set_of(const Domain& domain, Choices& choices) {
  Set problems;
  for (Problem& problem : problems) problem = in_range(aim, domain, choices);
  return problems;
}

Set any_set(const Domain& domain, Choices& choices) {
  const int percent = choices.index(100);
  if (percent < 32) return set_of<hard>(domain, choices);
  if (percent < 49) return set_of<hardened>(domain, choices);
  if (percent < 61) return set_of<near_goal>(domain, choices);
  if (percent < 65) return set_of<crawl>(domain, choices);
  if (percent < 69) return set_of<typed>(domain, choices);
  if (percent < 82) return across<border_of_the_optimum>(domain, choices);
  return across<border_at_round_number>(domain, choices);
}

}  // namespace

std::vector<Problem> plain_problems() {
  const auto to = [](Pose goal, Wind wind = {}) { return Problem{{}, goal, wind, 1, 1}; };
  std::vector problems{to({10, 0, 0}), to({10, 0, 0}, {0.5, 0}), to({10, 0, 0}, {-0.5, 0})};
  for (const Wind wind : {Wind{}, Wind{0.5, 0}, Wind{0, 0.5}}) {
    for (const Pose goal : {Pose{1, 0, 0}, {0, 0, 0}, {-10, 0, 0}, {0, 0, pi}, {10, 0, pi}})
      problems.push_back(to(goal, wind));
    for (const Pose goal : {Pose{1, 1, pi / 2}, {0, 2, pi}, {10, 5, 0}, {5, 5, pi / 2}, {0, 5, pi}})
      problems.insert(problems.end(), {to(goal, wind), mirror_image(to(goal, wind))});
  }
  for (const Pose goal :
       {Pose{0, 10, pi / 2}, {-10, 0, pi}, {0, -10, 3 * pi / 2}, {10, 10, pi / 4}})
    problems.push_back({{0, 0, goal.heading}, goal, {}, 1, 1});
  return problems;
}

Problem ordinary_problem(const Domain& domain, Choices& choices) {
  const bool has_wind = !domain.still_air && choices.one_in(2);
  while (true) {
    const Pose start{choices.between(-500, 500), choices.between(-500, 500),
                     choices.between(0, two_pi)};
    Problem problem{start,
                    {0, 0, choices.between(0, two_pi)},
                    {},
                    choices.between(5, 40),
                    choices.between(10, 200)};
    if (has_wind) {
      const double ratio = choices.between(0.05, 0.8);
      problem = with_wind({problem, {}}, ratio, choices.between(0, two_pi), false);
    }
    problem = with_goal_at_first(problem, {choices.between(0, 8), choices.between(0, two_pi)});
    problem = brought_into(domain.range, problem, choices);
    if (domain.contains(problem) &&
        std::ranges::min(domain.geometry_of(problem).lengths) >= vanishing_length)
      return problem;
  }
}

Problem brought_into(const Range& range, Problem problem, Choices& choices) {
  if (range.contains(problem)) return problem;
  const Geometry geometry(problem, {});
  if (geometry.wind_ratio > range.max_wind) {
    const double ratio = range.max_wind * std::min(1.0, choices.between(0, 1.2));
    problem = with_wind(geometry, ratio, geometry.wind_direction, false);
  }
  const double distance = geometry.at_first.distance;
  if (distance >= range.min_distance && distance <= range.max_distance) return problem;
  const double most =
      std::min(range.max_distance, range.everyday ? everyday_distance : limits::max_separation);
  const double inside =
      range.min_distance + std::fmod(choices.distance(4), most - range.min_distance);
  return with_goal_at_first(problem, {inside, geometry.at_first.bearing});
}

Span any_span(const Domain& domain, Choices& choices) {
  while (true) {
    const Problem from = in_range(starting_point, domain, choices);
    const Geometry geometry = domain.geometry_of(from);
    const Problem to = (choices.one_in(4) ? domain.features.made_hard(geometry, choices)
                                          : domain.features.redrawn(geometry, choices))
                           .problem();
    if (domain.contains(to)) return {from, to};
  }
}

std::vector<Problem> aimed_problems(const Domain& domain, IndexRange piece) {
  std::vector<Problem> problems;
  Set set;
  for (std::uint64_t i = piece.begin; i < piece.end; ++i) {
    if (i == piece.begin || i % set.size() == 0) {
      SeededChoices choices = domain.choices(Domain::Stream::aims, i / set.size());
      set = any_set(domain, choices);
    }
    problems.push_back(set[i % set.size()]);
  }
  return problems;
}

}  // namespace trochoid::detail::hunting
