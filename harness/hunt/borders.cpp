#include "harness/hunt/borders.hpp"

#include <cmath>
#include <tuple>

#include "harness/hunt/aims.hpp"
#include "trochoid/classify.hpp"

namespace trochoid::detail::hunting {
namespace {

using Span = OwnBorders::Span;

constexpr std::size_t points_at_border = 4;
constexpr std::size_t points_on_span = 16;

// Two valid problems that differ in one feature. All between them are valid too.
Span any_span(const Ledger& ledger, Choices& choices) {
  while (true) {
    const Problem from = any_problem(ledger, choices);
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

std::optional<double> round_number_crossing(const Ledger& ledger, const Span& span,
                                            const Quantity& quantity, Choices& choices) {
  const auto measure = [&](const Problem& problem) {
    return quantity.measure(ledger.anatomy(problem));
  };
  const double first = measure(span.from);
  const double change = quantity.excess(measure(span.to), first);
  // A smaller change is rounding.
  if (!(std::abs(change) > 1e-9 * std::abs(first))) return std::nullopt;
  const double landmark = quantity.round_number_near(first + change * choices.fraction(), choices);
  return bisect(
      span, [&](const Problem& problem) { return quantity.excess(measure(problem), landmark) > 0; },
      [](bool a, bool b) { return a == b ? 0.0 : 1.0; });
}

struct Border {
  Span span;
  double share;
};

// Problems at every scale on both sides of the borders that `find` gives.
template <class Find>
std::vector<Problem> across_borders(const Ledger& ledger, std::size_t count, Stream stream,
                                    const Find& find) {
  const auto points_of = [&](std::size_t item) {
    SeededChoices choices = ledger.choices(stream, item);
    const auto [span, share] = find(choices);
    std::array<Problem, points_at_border> points;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double gap = choices.magnitude(i < 2 ? -8 : -16, i < 2 ? -1 : -4);
      points[i] = between(span.from, span.to, share + (i % 2 == 0 ? gap : -gap));
    }
    return points;
  };
  std::vector<Problem> problems;
  for (const auto& points : make_in_parallel(count / points_at_border, points_of))
    problems.insert(problems.end(), points.begin(), points.end());
  return problems;
}

// A bare time shows its changes of method only in how exact it is.
auto signature(const Probe& probe) {
  return std::tuple(probe.fault, probe.at_jump, probe.path ? probe.path->word : probe.best.word,
                    probe.strain > 1e-3, probe.strain > 0.2);
}

}  // namespace

std::vector<Problem> across_true_borders(const Ledger& ledger, std::size_t count) {
  return across_borders(ledger, count, Stream::border, [&](Choices& choices) {
    while (true) {
      const Span span = any_span(ledger, choices);
      if (const auto share = true_border(ledger, span, choices)) return Border{span, *share};
    }
  });
}

std::vector<Problem> across_round_numbers(const Ledger& ledger, std::size_t count) {
  std::vector<Quantity> quantities(derived_quantities().begin(), derived_quantities().end());
  for (const Feature* feature : ledger.features().all()) {
    // Programs compare the wind and the distance most of all.
    if (feature->continuous)
      quantities.insert(quantities.end(), feature->headline ? 4 : 1, feature->quantity());
  }
  return across_borders(ledger, count, Stream::round_number, [&](Choices& choices) {
    constexpr int spans_for_a_quantity = 30;
    while (true) {
      const Quantity& quantity = quantities[choices.index(static_cast<int>(quantities.size()))];
      for (int tries = 0; tries < spans_for_a_quantity; ++tries) {
        const Span span = any_span(ledger, choices);
        if (const auto share = round_number_crossing(ledger, span, quantity, choices))
          return Border{span, *share};
      }
    }
  });
}

OwnBorders::OwnBorders(const Ledger& ledger, std::size_t count)
    : ledger_(ledger), spans_(count / points_on_span) {
  for (std::size_t i = 0; i < spans_.size(); ++i) spans_[i] = fresh_span(i);
}

OwnBorders::Span OwnBorders::fresh_span(std::size_t item) const {
  SeededChoices choices = ledger_.choices(Stream::own, item);
  return any_span(ledger_, choices);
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
