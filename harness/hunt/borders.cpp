#include "harness/hunt/borders.hpp"

#include <cmath>
#include <tuple>

#include "harness/core/hard.hpp"
#include "solvers/angles.hpp"
#include "trochoid/classify.hpp"

namespace trochoid::detail::hunting {
namespace {

using Span = OwnBorders::Span;

constexpr std::size_t points_at_true_border = 4;
constexpr std::size_t points_on_span = 16;

// Streams of chance that no other part of a round uses.
constexpr std::uint64_t true_border_streams = 1ULL << 40U;
constexpr std::uint64_t own_border_streams = 2ULL << 40U;

Problem ordinary_problem(Choices& choices, bool still_air) {
  Problem problem = hard_conditions(choices, still_air);
  problem.start.heading = choices.between(0, two_pi);
  problem.goal.heading = choices.between(0, two_pi);
  const Sighting goal{choices.distance(4), choices.between(0, two_pi)};
  return choices.one_in(2) ? with_goal_at_first(problem, goal) : with_goal_when_met(problem, goal);
}

// Two valid problems that differ in one feature. All between them are valid too.
Span any_span(const Ledger& ledger, Choices& choices, bool still_air) {
  while (true) {
    const Problem from =
        choices.one_in(3) ? hard_problem(choices, still_air) : ordinary_problem(choices, still_air);
    if (validate(from) != Status::ok) continue;
    const Anatomy anatomy = ledger.anatomy(from);
    const Problem to = choices.one_in(4) ? ledger.features().made_hard(anatomy, choices)
                                         : ledger.features().redrawn(anatomy, choices);
    if (validate(to) == Status::ok) return {from, to};
  }
}

// The share of the span at which `answer` changes most abruptly, if it does anywhere.
template <class Answer, class Difference>
std::optional<double> bisect(const Span& span, const Answer& answer, const Difference& difference) {
  Interval shares{0, 1};
  auto low = answer(span.from);
  auto high = answer(span.to);
  for (int step = 0; step < 50; ++step) {
    if (difference(low, high) < 1e-2) return std::nullopt;
    const double share = (shares.low + shares.high) / 2;
    const auto middle = answer(between(span.from, span.to, share));
    const bool in_lower_half = difference(low, middle) > difference(middle, high);
    (in_lower_half ? shares.high : shares.low) = share;
    (in_lower_half ? high : low) = middle;
  }
  return shares.low;
}

std::optional<double> true_border(const Ledger& ledger, const Span& span, Choices& choices) {
  if (choices.one_in(8)) {
    return bisect(span, find_cell, [](const auto& a, const auto& b) { return a == b ? 0.0 : 1.0; });
  }
  // A word also changes where an arc passes through zero, and flown paths cover that. So most
  // searches overlook the word, and end where two different paths tie or the time jumps.
  const double word_weight = choices.one_in(4) ? 100 : 0;
  const auto difference = [word_weight](const Anatomy& a, const Anatomy& b) {
    double sum = a.best.word == b.best.word ? 0 : word_weight;
    for (const std::size_t i : {0, 2})
      sum += std::abs(turns(a.best.word)[i] * a.lengths[i] - turns(b.best.word)[i] * b.lengths[i]);
    return sum;
  };
  return bisect(
      span, [&](const Problem& problem) { return ledger.anatomy(problem); }, difference);
}

// A bare time shows its changes of method only in how exact it is.
auto signature(const Probe& probe) {
  return std::tuple(probe.fault, probe.at_jump, probe.path ? probe.path->word : probe.best.word,
                    probe.strain > 1e-3, probe.strain > 0.2);
}

}  // namespace

std::vector<Problem> across_true_borders(const Ledger& ledger, std::size_t count, bool still_air) {
  const auto points_of = [&](std::size_t item) {
    SeededChoices choices = ledger.choices(true_border_streams + item);
    while (true) {
      const Span span = any_span(ledger, choices, still_air);
      const std::optional<double> border = true_border(ledger, span, choices);
      if (!border) continue;
      std::array<Problem, points_at_true_border> points;
      for (std::size_t i = 0; i < points.size(); ++i) {
        const double gap = choices.magnitude(i < 2 ? -8 : -16, i < 2 ? -1 : -4);
        points[i] = between(span.from, span.to, *border + (i % 2 == 0 ? gap : -gap));
      }
      return points;
    }
  };
  std::vector<Problem> problems;
  for (const auto& points : make_in_parallel(count / points_at_true_border, points_of))
    problems.insert(problems.end(), points.begin(), points.end());
  return problems;
}

OwnBorders::OwnBorders(const Ledger& ledger, std::size_t count, bool still_air)
    : ledger_(ledger), still_air_(still_air), spans_(count / points_on_span) {
  for (std::size_t i = 0; i < spans_.size(); ++i) spans_[i] = fresh_span(i);
}

OwnBorders::Span OwnBorders::fresh_span(std::size_t item) const {
  SeededChoices choices = ledger_.choices(own_border_streams + item);
  return any_span(ledger_, choices, still_air_);
}

std::vector<Problem> OwnBorders::propose() const {
  std::vector<Problem> problems;
  for (const Span& span : spans_) {
    for (std::size_t i = 0; i < points_on_span; ++i)
      problems.push_back(
          between(span.from, span.to, static_cast<double>(i) / (points_on_span - 1)));
  }
  return problems;
}

void OwnBorders::narrow(std::span<const Probe> probes) {
  for (std::size_t item = 0; item < spans_.size(); ++item) {
    const auto points = probes.subspan(item * points_on_span, points_on_span);
    std::vector<Span> changes;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Probe& before = points[i - 1];
      if (before.answered && points[i].answered && signature(before) != signature(points[i]))
        changes.push_back({before.problem, points[i].problem});
    }
    spans_[item] = changes.empty() ? fresh_span(item) : changes[item % changes.size()];
  }
}

}  // namespace trochoid::detail::hunting
