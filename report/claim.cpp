#include "report/claim.hpp"

#include <algorithm>
#include <array>

namespace trochoid::detail {

std::string_view name_of(Outcome outcome) {
  constexpr std::array<std::string_view, 4> names{"reproduced", "approximate", "not_reproduced",
                                                  "inconclusive"};
  return names[static_cast<std::size_t>(outcome)];
}

Estimate exactly(double value) { return {value, {value, value}}; }

Estimate proportion(std::uint64_t events, std::uint64_t trials, double scale) {
  const auto [low, high] = clopper_pearson(events, trials);
  return {
      scale * static_cast<double>(events) / static_cast<double>(std::max<std::uint64_t>(trials, 1)),
      {scale * low, scale * high}};
}

Ruling holds_if(bool condition, std::string_view rule) {
  return {condition ? Outcome::reproduced : Outcome::not_reproduced, rule};
}

Ruling intervals_overlap(const Estimate& paper, const Estimate& measured) {
  return holds_if(
      paper.interval.low <= measured.interval.high && measured.interval.low <= paper.interval.high,
      "our 95% interval overlaps the one that the paper's sample size gives its own figure");
}

Ruling close_to(double paper, const Estimate& measured) {
  Ruling ruling = holds_if(measured.interval.low <= paper && paper <= measured.interval.high,
                           "our 95% interval holds the paper's figure; approximate if the interval "
                           "comes within a tenth of it");
  const bool near = measured.interval.low <= 1.1 * paper && 0.9 * paper <= measured.interval.high;
  if (ruling.outcome != Outcome::reproduced && near) ruling.outcome = Outcome::approximate;
  return ruling;
}

Ruling fits(double p_value) {
  return holds_if(p_value >= 0.05,
                  "Pearson's test of the paper's counts against our shares gives p of 0.05 or "
                  "more; the entry shown is the one that differs most");
}

}  // namespace trochoid::detail
