#include "harness/hunt/plainest.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

Problem restated(const Ledger& ledger, Problem problem, Choices& choices) {
  const auto maybe = [&, odds = 2 + choices.index(4)] { return !choices.one_in(odds); };
  if (maybe()) problem = with_start_at(problem, 0, 0);
  if (maybe()) problem = with_radius(problem, 1);
  if (maybe()) problem = with_airspeed(problem, 1);
  if (problem.wind != Wind{} && choices.one_in(3) && validate(problem) == Status::ok) {
    const Anatomy anatomy = ledger.anatomy(problem);
    const double ratio =
        choices.one_in(2) ? shortened(anatomy.wind_ratio, anatomy.wind_ratio, 0) : 0;
    problem = with_wind(anatomy, ratio, anatomy.wind_direction, choices);
  }
  if (choices.one_in(2) && validate(problem) == Status::ok) {
    const Anatomy anatomy = ledger.anatomy(problem);
    problem = rotated_by(problem, -choices.one_of({anatomy.at_first.bearing, anatomy.wind_direction,
                                                   problem.start.heading}));
  }
  for (double* heading : {&problem.start.heading, &problem.goal.heading}) {
    if (choices.one_in(2))
      *heading = choices.one_in(3) ? std::remainder(*heading, two_pi) : wrap_turn(*heading);
  }
  return problem;
}

Problem simpler_than(const Ledger& ledger, const Probe& probe, Choices& choices) {
  Problem problem = probe.problem;
  if (choices.one_in(2)) {
    const Anatomy anatomy(problem, probe.best);
    problem = choices.one_in(2) ? ledger.features().nudged(anatomy, choices)
                                : ledger.features().redrawn(anatomy, choices);
  }
  if (validate(problem) != Status::ok) return problem;
  if (!choices.one_in(4)) problem = restated(ledger, problem, choices);

  const int most = choices.one_in(2) ? choices.index(4) : choices.index(15);
  const auto shorten = [&](double& number, double scale) {
    number = shortened(number, scale, choices.one_in(5) ? choices.index(most + 3) : most);
  };
  for (Pose* pose : {&problem.start, &problem.goal}) {
    shorten(pose->x, problem.radius);
    shorten(pose->y, problem.radius);
    shorten(pose->heading, 1);
  }
  const double wind_speed = std::hypot(problem.wind.x, problem.wind.y);
  shorten(problem.wind.x, wind_speed);
  shorten(problem.wind.y, wind_speed);
  shorten(problem.airspeed, problem.airspeed);
  shorten(problem.radius, problem.radius);
  return problem;
}

// In characters. A faint cost, a needless oddity and a doubtful case all count against an example.
double clutter(const Ledger& ledger, const Family& family, const Probe& probe) {
  const Anatomy anatomy = anatomy_of(probe);
  const bool doubtful = !arrives_exactly(probe.problem, probe.best) ||
                        (!family.territories.empty() && anatomy.on_cell_border());
  const Problem& problem = probe.problem;
  const std::array frills{problem.radius != 1, problem.airspeed != 1, problem.wind != Wind{},
                          problem.start.x != 0 || problem.start.y != 0};
  const std::size_t characters = printed_length(problem) + 4 * std::ranges::count(frills, true) +
                                 ledger.features().oddities(anatomy).size() / 2 +
                                 (doubtful ? 40 : 0);
  return static_cast<double>(characters) - 2 * std::log10(std::clamp(probe.cost, 1e-12, 0.1));
}

}  // namespace

std::vector<Probe> plainest_examples(Ledger& ledger, std::span<const Family> families,
                                     std::size_t count, int rounds) {
  std::vector<Probe> examples;
  const auto offer = [&](std::size_t i, const Probe& probe) {
    // As in the diagnosis, the family with the most needs has the best claim.
    const auto has_better_claim = [&](const Family& other) {
      return other.needs.size() > families[i].needs.size() && other.admits(probe);
    };
    if (families[i].admits(probe) && std::ranges::none_of(families, has_better_claim) &&
        clutter(ledger, families[i], probe) <= clutter(ledger, families[i], examples[i]))
      examples[i] = probe;
  };
  for (const Family& family : families) {
    examples.push_back(family.members.front());
    const std::size_t stride = 1 + family.members.size() / 2000;
    for (std::size_t i = 0; i < family.members.size(); i += stride)
      offer(examples.size() - 1, family.members[i]);
  }
  for (int round = 0; round < rounds && !families.empty() && ledger.starts_left() > 0; ++round) {
    // Finding a crash among n problems can take log2(n) starts.
    const bool costly = ledger.is_costly(families.front().kind);
    const std::size_t each =
        costly ? 64 : std::clamp<std::size_t>(count / families.size(), 50, 2000);
    auto problems = make_in_parallel(each * families.size(), [&](std::size_t item) {
      SeededChoices choices = ledger.choices(Stream::plain, item);
      return simpler_than(ledger, examples[item / each], choices);
    });
    if (costly) std::ranges::stable_sort(problems, {}, printed_length);
    const std::vector<Probe> probes =
        costly ? ledger.ask_until_spent(problems) : ledger.ask(problems, unlimited);
    for (std::size_t item = 0; item < probes.size(); ++item) offer(item / each, probes[item]);
  }
  return examples;
}

}  // namespace trochoid::detail::hunting
