#include "harness/hunt/variation.hpp"

#include <algorithm>
#include <cmath>

namespace trochoid::detail::hunting {
namespace {

// After the lines from the example, this many rounds each add lines from further out.
constexpr int spreading_rounds = 2;
// A smaller share of a line would be lost in rounding.
constexpr double least_share = 1e-14;

// Where a line ends: across the usual values, or half a turn away.
double end_of_line(const Feature& feature, const Geometry& base, double from, bool upwards) {
  const double sign = upwards ? 1 : -1;
  if (feature.wraps) return from + 3 * sign;
  if (feature.incidental) return from + 4 * sign * base.problem.radius;
  const auto [low, high] = feature.usual;
  if (upwards) return from < high ? 0.99 * high : meaningless;
  return from > low ? low + (high - low) / 1000 : meaningless;
}

}  // namespace

Variation::Variation(const Examiner& examiner, const Probe& example, std::size_t budget,
                     bool hurries, double noise)
    : examiner_(examiner),
      kind_(example.fault),
      noise_(example.is_gross() ? noise : 0),
      width_(hurries ? 7 : 1),
      trials_{{example.geometry(), Outcome::fails, nullptr, 0}} {
  const Geometry& geometry = trials_[0].geometry;
  std::vector<const Feature*> features = examiner.features().all();
  std::stable_partition(features.begin(), features.end(), [&](const Feature* one) {
    return one->is_unusual(one->measure(geometry));
  });
  for (const int way : {0, 3}) {
    for (const Feature* feature : features) {
      const double from = feature->measure(geometry);
      for (const bool upwards : {true, false}) {
        const Line line{0, feature, way, upwards};
        if (std::isnan(from + end_of_line(*feature, geometry, from, upwards))) continue;
        if (way == 0 || problem_on(line, 0.5) != problem_on({0, feature, 0, upwards}, 0.5))
          lines_.push_back(line);
      }
    }
  }
  const std::size_t affordable = std::max<std::size_t>(2, budget / (hurries ? 16 : 8));
  lines_.resize(std::min(lines_.size(), affordable - affordable / 3));
  later_lines_ = (affordable - lines_.size()) / spreading_rounds;
}

void Variation::add_later_lines() {
  std::vector<std::size_t> bases;
  std::vector<const Feature*> crossing;
  for (const Line& line : lines_) {
    if (line.border.low > 0.1) bases.push_back(line.last_failing);
    if (line.first_other) crossing.push_back(line.feature);
  }
  const Features& features = examiner_.features();
  SeededChoices choices = examiner_.choices(2, round_);
  for (std::size_t added = 0; added < later_lines_ && !bases.empty();) {
    const std::size_t base = bases[choices.index(static_cast<int>(bases.size()))];
    const Geometry& geometry = trials_[base].geometry;
    // Some follow a feature that has met a border, to see whether that stays where it is.
    const Feature* feature = &features.any_of(geometry, choices);
    if (!crossing.empty() && choices.one_in(3))
      feature = crossing[choices.index(static_cast<int>(crossing.size()))];
    const Line line{base, feature, choices.index(ways_to_set), choices.one_in(2)};
    const double from = feature->measure(geometry);
    if (std::isnan(from + end_of_line(*feature, geometry, from, line.upwards))) continue;
    lines_.push_back(line);
    lines_.back().last_failing = base;
    ++added;
  }
}

// A fault may be thin on any scale, so shares are spaced by their ratio.
std::vector<double> Variation::next_shares(const Line& line) const {
  if (line.rounds == 0) return {1e-5, 0.02, 0.3, 1};
  const double low = std::max(line.border.low, least_share);
  const double ratio = line.border.high / low;
  std::vector<double> shares;
  if (ratio < (width_ > 1 ? 1.02 : 1.01) || line.rounds > (width_ > 1 ? 4 : 12)) return shares;
  for (std::size_t i = 1; i <= width_; ++i)
    shares.push_back(low *
                     std::pow(ratio, static_cast<double>(i) / static_cast<double>(width_ + 1)));
  return shares;
}

Problem Variation::problem_on(const Line& line, double share) const {
  const Geometry& base = trials_[line.base].geometry;
  const Feature& feature = *line.feature;
  const double from = feature.measure(base);
  const double to = end_of_line(feature, base, from, line.upwards);
  const bool by_ratio = !feature.incidental && !feature.wraps && from > 0;
  const auto value_at = [&](double part) {
    return by_ratio ? from * std::pow(to / from, part) : from + (to - from) * part;
  };
  // Short decimals make a passing problem easy to read.
  const double play =
      share == 1
          ? 1e-3
          : std::min(0.1, (line.border.high / std::max(line.border.low, least_share) - 1) / 50);
  return feature.set(base, roundest_between(value_at(share * (1 - play)), value_at(share)),
                     line.way);
}

std::vector<Problem> Variation::propose() {
  if (round_ > 0 && round_ <= spreading_rounds) add_later_lines();
  ++round_;
  std::vector<Problem> problems;
  for (Line& line : lines_) {
    line.asked = next_shares(line);
    for (const double share : line.asked) problems.push_back(problem_on(line, share));
  }
  return problems;
}

Outcome Variation::outcome_of(const Probe& probe) const {
  if (!probe.answered || probe.at_jump) return Outcome::other;
  if (!probe.fault || (probe.cleared_by > 0 && probe.cleared_by <= noise_ && probe.cost < noise_))
    return Outcome::passes;
  return probe.fault == kind_ ||
                 (kind_ == FaultKind::three_turns_win && probe.fault == FaultKind::slower)
             ? Outcome::fails
             : Outcome::other;
}

void Variation::learn(std::span<const Probe> probes) {
  auto probe = probes.begin();
  for (Line& line : lines_) {
    ++line.rounds;
    bool unbroken = true;
    for (const double share : line.asked) {
      Outcome outcome = outcome_of(*probe);
      if (outcome == Outcome::fails && !unbroken) outcome = Outcome::fails_apart;
      if (outcome == Outcome::fails) {
        line.border.low = share;
        line.last_failing = trials_.size();
      } else if (std::exchange(unbroken, false)) {
        line.border.high = share;
        line.first_other = probe->answered ? std::optional(trials_.size()) : std::nullopt;
      }
      if (probe->answered) line.made.push_back(trials_.size());
      if (probe->answered)
        trials_.push_back({probe->geometry(), outcome, line.base == 0 ? line.feature : nullptr,
                           share, probe->is_gross()});
      ++probe;
    }
  }
}

std::vector<Trial> Variation::trials() const {
  std::vector<Trial> trials = trials_;
  for (const Line& line : lines_) {
    for (const std::size_t i : line.made)
      trials[i].may_have_strayed = line.base != 0 && !line.first_other;
    if (line.first_other)
      trials[*line.first_other].is_at_border = line.border.high < 1.05 * line.border.low;
  }
  return trials;
}

std::optional<Cell> Variation::bordering_cell() const {
  const std::optional<Cell> cell = trials_[0].geometry.cell();
  std::size_t borders = 0;
  std::size_t at_the_cells = 0;
  std::size_t in_other_cells = 0;
  for (const Line& line : lines_) {
    in_other_cells += trials_[line.last_failing].geometry.cell() != cell ? 1 : 0;
    if (!line.first_other || line.border.high > 1.05 * line.border.low) continue;
    const Geometry& beyond = trials_[*line.first_other].geometry;
    ++borders;
    // A fault that is thin about the border has not the cell's shape.
    at_the_cells += beyond.cell() && beyond.cell() != cell && line.border.low > 1e-4 ? 1 : 0;
  }
  const bool holds = at_the_cells >= std::max<std::size_t>(2, borders / 12) &&
                     20 * in_other_cells <= lines_.size();
  return holds ? cell : std::nullopt;
}

}  // namespace trochoid::detail::hunting
