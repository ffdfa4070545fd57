#include "harness/hunt/conventions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "harness/hunt/aims.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t easy_count = 32;

// How a solver may have read a problem, or meant its answer.
struct Convention {
  std::string_view name;
  std::string_view meaning;
  /// Turns the problem into the one that was solved, or the answer into ours.
  void (*undo)(Problem&, Probe& answer);
};

template <class Change>
void change_headings(Problem& problem, const Change& change) {
  for (Pose* pose : {&problem.start, &problem.goal}) pose->heading = change(pose->heading);
}

void scale_times(Probe& answer, double factor) {
  if (answer.time) *answer.time *= factor;
  if (!answer.path) return;
  for (double& duration : answer.path->durations) duration *= factor;
}

// In the order in which they apply.
constexpr std::array<Convention, 9> conventions{{
    {"degrees", "it takes headings for degrees, and they are radians",
     [](Problem& p, Probe&) { change_headings(p, [](double h) { return h * pi / 180; }); }},
    {"compass", "it takes headings clockwise from +y, and they are counter-clockwise from +x",
     [](Problem& p, Probe&) { change_headings(p, [](double h) { return pi / 2 - h; }); }},
    {"mirrored", "it takes headings clockwise, and they are counter-clockwise",
     [](Problem& p, Probe&) { change_headings(p, [](double h) { return -h; }); }},
    {"mirrored", "its L and R are exchanged: L turns counter-clockwise",
     [](Problem&, Probe& answer) {
       if (answer.path) answer.path->word = mirrored(answer.path->word);
     }},
    {"radii", "its lengths are in radii, and should be in metres",
     [](Problem& p, Probe& answer) { scale_times(answer, p.radius); }},
    {"radii", "it gives radii or radians flown, in place of seconds",
     [](Problem& p, Probe& answer) { scale_times(answer, p.radius / p.airspeed); }},
    {"radii", "it takes positions for radii, and they are metres",
     [](Problem& p, Probe&) {
       for (double* x : {&p.start.x, &p.start.y, &p.goal.x, &p.goal.y}) *x *= p.radius;
     }},
    {"wind_from", "it takes the wind as where it comes from, and it is where it blows to",
     [](Problem& p, Probe&) {
       p.wind = {-p.wind.x, -p.wind.y};
     }},
    {"course", "it takes headings for courses over the ground, and they are where the nose points",
     [](Problem& p, Probe&) {
       change_headings(p, [&](double h) {
         return h - std::asin((p.wind.y * std::cos(h) - p.wind.x * std::sin(h)) / p.airspeed);
       });
     }},
}};

// A few radii away in a moderate wind, with no number that a mistake would leave unchanged.
Problem easy_problem(const Examiner& examiner, std::uint64_t index) {
  SeededChoices choices = examiner.choices(3, index);
  while (true) {
    Problem problem{
        {10, 20, choices.between(0, two_pi)}, {0, 0, choices.between(0, two_pi)}, {}, 20, 50};
    problem = with_goal_at_first(problem, {choices.between(6, 12), choices.between(0, two_pi)});
    if (!examiner.options().still_air)
      problem.wind = {choices.either_sign(3), choices.either_sign(4)};
    for (double* number :
         {&problem.start.heading, &problem.goal.heading, &problem.goal.x, &problem.goal.y})
      *number = shortened(*number, std::abs(*number), 1);
    problem = brought_into(examiner.options().range, problem, choices);
    if (examiner.may_ask(problem)) return problem;
  }
}

// `chosen` has a bit for each convention.
bool is_right_under(unsigned chosen, Probe answer, const Referee& referee) {
  Problem solved = answer.problem;
  for (std::size_t i = 0; i < conventions.size(); ++i) {
    if ((chosen >> i & 1U) != 0) conventions[i].undo(solved, answer);
  }
  if (!answer.time || validate(solved) != Status::ok) return false;
  const Reply reply =
      answer.path ? Reply::of(Solution{Status::ok, *answer.path}) : Reply::of(answer.time);
  const Probe probe = referee.rule_on(solved, reply);
  return !probe.is_gross() || probe.fault == FaultKind::three_turns_win;
}

Fault fault_of(unsigned chosen, std::span<const Probe> wrong) {
  Fault fault;
  fault.kind = FaultKind::convention;
  fault.finding = name(wrong.front().cause);
  fault.count = wrong.size();
  fault.example = fault.worst = static_cast<const WrongAnswer&>(wrong.front());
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
  std::vector<Problem> problems(easy_count);
  for (std::size_t i = 0; i < problems.size(); ++i) problems[i] = easy_problem(examiner, i);
  std::vector<Probe> wrong = examiner.ask(problems);
  Health health{problems.front(), 0, {}};
  std::vector<double> roundings;
  roundings.reserve(wrong.size());
  for (const Probe& probe : wrong) roundings.push_back(probe.cleared_by);
  std::ranges::sort(roundings);
  health.noise = std::min(coarsest_rounding, 100 * roundings[roundings.size() * 3 / 4]);
  std::erase_if(wrong, [](const Probe& probe) { return !probe.is_gross(); });
  if (4 * wrong.size() < 3 * easy_count) return health;

  std::vector<unsigned> choices((1U << conventions.size()) - 1);
  std::iota(choices.begin(), choices.end(), 1);
  std::ranges::stable_sort(choices, {}, [](unsigned bits) { return std::popcount(bits); });
  for (const unsigned chosen : choices) {
    const auto is_right = [&](const Probe& probe) {
      return is_right_under(chosen, probe, examiner.referee());
    };
    // It may have faults besides.
    if (std::popcount(chosen) <= 3 &&
        4 * static_cast<std::size_t>(std::ranges::count_if(wrong, is_right)) >= 3 * wrong.size()) {
      health.convention = fault_of(chosen, wrong);
      break;
    }
  }
  return health;
}

}  // namespace trochoid::detail::hunting
