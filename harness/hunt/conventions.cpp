#include "harness/hunt/conventions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "harness/hunt/aims.hpp"
#include "harness/hunt/search.hpp"
#include "harness/hunt/thresholds.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

// How a solver may have read a problem, or meant its answer.
struct Convention {
  std::string_view name;
  std::string_view meaning;
  /// Turns the problem into the one that was solved, or the answer into ours.
  void (*undo)(Problem&, WrongAnswer& answer);
};

template <class Change>
void change_headings(Problem& problem, const Change& change) {
  for (Pose* pose : {&problem.start, &problem.goal}) pose->heading = change(pose->heading);
}

void scale_times(WrongAnswer& answer, double factor) {
  if (answer.time) *answer.time *= factor;
  if (!answer.path) return;
  for (double& duration : answer.path->durations) duration *= factor;
}

// In the order in which they apply.
constexpr std::array<Convention, 9> conventions{{
    {"degrees", "it takes headings for degrees, and they are radians",
     [](Problem& p, WrongAnswer&) { change_headings(p, [](double h) { return h * pi / 180; }); }},
    {"compass", "it takes headings clockwise from +y, and they are counter-clockwise from +x",
     [](Problem& p, WrongAnswer&) { change_headings(p, [](double h) { return pi / 2 - h; }); }},
    {"mirrored", "it takes headings clockwise, and they are counter-clockwise",
     [](Problem& p, WrongAnswer&) { change_headings(p, [](double h) { return -h; }); }},
    {"mirrored", "its L and R are exchanged: L turns counter-clockwise",
     [](Problem&, WrongAnswer& answer) {
       if (answer.path) answer.path->word = mirrored(answer.path->word);
     }},
    {"radii", "its lengths are in radii, and should be in metres",
     [](Problem& p, WrongAnswer& answer) { scale_times(answer, p.radius); }},
    {"radii", "it gives radii or radians flown, in place of seconds",
     [](Problem& p, WrongAnswer& answer) { scale_times(answer, p.radius / p.airspeed); }},
    {"radii", "it takes positions for radii, and they are metres",
     [](Problem& p, WrongAnswer&) {
       for (double* x : {&p.start.x, &p.start.y, &p.goal.x, &p.goal.y}) *x *= p.radius;
     }},
    {"wind_from", "it takes the wind as where it comes from, and it is where it blows to",
     [](Problem& p, WrongAnswer&) {
       p.wind = {-p.wind.x, -p.wind.y};
     }},
    {"course", "it takes headings for courses over the ground, and they are where the nose points",
     [](Problem& p, WrongAnswer&) {
       change_headings(p, [&](double h) {
         return h - std::asin((p.wind.y * std::cos(h) - p.wind.x * std::sin(h)) / p.airspeed);
       });
     }},
}};

// A few radii away in a moderate wind, with no number that a mistake would leave unchanged.
Problem easy_problem(const Domain& domain, std::uint64_t index) {
  SeededChoices choices = domain.choices(Domain::Stream::easy, index);
  while (true) {
    Problem problem{
        {10, 20, choices.between(0, two_pi)}, {0, 0, choices.between(0, two_pi)}, {}, 20, 50};
    problem = with_goal_at_first(problem, {choices.between(6, 12), choices.between(0, two_pi)});
    if (!domain.still_air) problem.wind = {choices.either_sign(3), choices.either_sign(4)};
    for (double* number :
         {&problem.start.heading, &problem.goal.heading, &problem.goal.x, &problem.goal.y})
      *number = shortened(*number, std::abs(*number), 1);
    problem = brought_into(domain.range, problem, choices);
    if (domain.contains(problem)) return problem;
  }
}

// `chosen` has a bit for each convention.
bool is_right_under(unsigned chosen, const Record& record, const Rules& rules) {
  WrongAnswer answer = wrong_answer_of(record);
  Problem solved = answer.problem;
  for (std::size_t i = 0; i < conventions.size(); ++i) {
    if ((chosen >> i & 1U) != 0) conventions[i].undo(solved, answer);
  }
  if (!answer.time || validate(solved) != Status::ok) return false;
  const Reply reply =
      answer.path ? Reply::of(Solution{Status::ok, *answer.path}) : Reply::of(answer.time);
  // Any rounding is allowed, and so is a solver of four words.
  const Rules lenient{Promise::best_of_four, {}, std::max(rules.tolerance, coarsest_rounding)};
  return !is_fault(judge_reply({solved}, reply, solve_direct(solved), lenient).cause,
                   lenient.promise);
}

Fault convention_fault(unsigned chosen, std::span<const Failure> wrong) {
  Fault fault;
  fault.kind = FaultKind::convention;
  fault.finding = name(wrong.front().record.finding.cause);
  fault.instead = wrong.front().identity.instead;
  fault.count = wrong.size();
  fault.example = fault.worst = wrong_answer_of(wrong.front().record);
  for (std::size_t i = 0; i < conventions.size(); ++i) {
    if ((chosen >> i & 1U) == 0) continue;
    if (std::ranges::count(fault.needs, conventions[i].name) == 0)
      fault.needs.emplace_back(conventions[i].name);
    fault.evidence +=
        fmt::format("{}{}", fault.evidence.empty() ? "" : "; ", conventions[i].meaning);
  }
  return fault;
}

}  // namespace

Health check_health(Examiner& examiner) {
  std::vector<Problem> problems(easy_problems);
  const Domain domain = examiner.domain().everyday();
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i] = easy_problem(domain, i);
  Health health{examiner.ask(problems), 0, {}};
  std::vector<Failure> wrong;
  std::vector<double> roundings;
  for (const Record& record : health.easy) {
    const std::optional<Failure> failure = identify(record, examiner.rules(), 0);
    if (failure && failure->is_gross()) {
      wrong.push_back(*failure);
    } else {
      roundings.push_back(failure ? failure->cleared_by : 0);
    }
  }
  std::ranges::sort(roundings);
  // A few small errors among many large ones are accidents.
  if (roundings.size() > easy_problems / 4)
    health.noise = std::min(coarsest_rounding, noise_margin * roundings[roundings.size() / 2]);
  if (4 * wrong.size() < 3 * easy_problems) return health;

  std::vector<unsigned> choices((1U << conventions.size()) - 1);
  std::iota(choices.begin(), choices.end(), 1);
  std::ranges::stable_sort(choices, {}, [](unsigned bits) { return std::popcount(bits); });
  for (const unsigned chosen : choices) {
    const auto is_right = [&](const Failure& failure) {
      return is_right_under(chosen, failure.record, examiner.rules());
    };
    // It may have faults besides.
    if (std::popcount(chosen) <= 3 &&
        4 * static_cast<std::size_t>(std::ranges::count_if(wrong, is_right)) >= 3 * wrong.size()) {
      health.convention = convention_fault(chosen, wrong);
      break;
    }
  }
  return health;
}

}  // namespace trochoid::detail::hunting
