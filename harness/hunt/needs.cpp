#include "harness/hunt/needs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/core/text.hpp"
#include "solvers/angles.hpp"
#include "solvers/tolerance.hpp"

namespace trochoid::detail::hunting {
namespace {

// The next short decimal, with the precision of `scale`. `way` is +1 for up and -1 for down.
double rounded_out(double value, double way, double scale) {
  if (scale == 0) return value;
  const double step = std::pow(10.0, std::floor(std::log10(scale)));
  return way * step * std::ceil(way * value / step - 1e-6) + 0.0;
}

// To one digit, which for a value near 1 is the first that differs.
double rounded_out(double value, double way) {
  return rounded_out(value, way, std::min(std::abs(value), std::abs(1 - value)));
}

template <class Measure>
Interval range_of(std::span<const Anatomy> problems, const Measure& measure) {
  Interval range = empty_range();
  for (const Anatomy& problem : problems) widen(range, measure(problem));
  return range;
}

std::string from_to(const Feature& feature, Interval range) {
  const double width = (range.high - range.low) / 2;
  if (width <= 1e-12 * std::abs(range.high))
    return fmt::format("{} at {:.12g} {}", feature.subject, range.high, feature.unit);
  return fmt::format("{} from {:.12g} to {:.12g} {}", feature.subject,
                     rounded_out(range.low, -1, width), rounded_out(range.high, 1, width),
                     feature.unit);
}

constexpr std::array quarter_turns{"0", "pi/2", "pi", "3 pi/2", "2 pi"};

std::string landmark_name(const Quantity& quantity, double landmark) {
  return quantity.is_angle() ? quarter_turns.at(std::lround(landmark / (pi / 2)))
                             : fmt::format("{:.7g}", landmark);
}

std::string near_landmark(const Quantity& quantity, double gap, std::string_view landmark) {
  if (gap == 0) return fmt::format("{} exactly {}", quantity.subject, landmark);
  return fmt::format("{} within {:.1g} {} of {}", quantity.subject, rounded_out(gap, 1, gap),
                     quantity.unit, landmark);
}

std::string landmark_of(const Need& need, std::span<const Anatomy> problems) {
  if (need.zone->shape == Zone::Shape::around)
    return landmark_name(need.feature->quantity(), need.zone->at);
  std::array<bool, 4> seen{};
  for (const Anatomy& problem : problems)
    seen.at(std::lround(need.feature->measure(problem) / (pi / 2)) % 4) = true;
  if (std::ranges::count(seen, true) == 4) return "a multiple of pi/2";
  std::string names;
  for (std::size_t i = 0; i < seen.size(); ++i) {
    if (seen[i]) names += fmt::format("{}{}", names.empty() ? "" : " or ", quarter_turns[i]);
  }
  return names;
}

std::string describe_need(const Need& need, std::span<const Anatomy> problems) {
  const Feature& feature = *need.feature;
  const Interval range = range_of(problems, feature.measure);
  if (need.zone == nullptr) return from_to(feature, range);
  const Zone& zone = *need.zone;
  if (zone.shape == Zone::Shape::below) {
    if (range.high == 0) return fmt::format("{} exactly 0", feature.subject);
    const bool any_negative = range.high < 0 && range.high > -0.1;
    return fmt::format("{} under {:.6g} {}", feature.subject,
                       any_negative ? 0 : std::min(zone.at, rounded_out(range.high, 1)),
                       feature.unit);
  }
  if (zone.shape == Zone::Shape::above) {
    return fmt::format("{} over {:.7g} {}", feature.subject,
                       std::max(zone.at, rounded_out(range.low, -1)), feature.unit);
  }
  const double gap =
      range_of(problems, [&](const Anatomy& one) { return zone.gap(feature.measure(one)); }).high;
  return near_landmark(feature.quantity(), gap, landmark_of(need, problems));
}

// Empty unless a good part of the ordinary range is left out.
std::string plain_bounds(const Feature& feature, std::span<const Anatomy> problems) {
  const Interval range = range_of(problems, feature.measure);
  const double margin = (feature.ordinary.high - feature.ordinary.low) / 4;
  const bool has_least = range.low > feature.ordinary.low + margin;
  const bool has_most = range.high < feature.ordinary.high - margin;
  if (has_least && has_most) return from_to(feature, range);
  if (!has_least && !has_most) return {};
  return fmt::format("{} {} {:.6g} {}", feature.subject, has_least ? "over" : "under",
                     has_least ? rounded_out(range.low, -1) : rounded_out(range.high, 1),
                     feature.unit);
}

}  // namespace

bool Need::met_by(const Anatomy& anatomy) const {
  const double value = feature->measure(anatomy);
  return zone != nullptr ? zone->contains(value) : value >= range.low && value <= range.high;
}

bool all_met(std::span<const Need> needs, const Anatomy& anatomy) {
  return std::ranges::all_of(needs, [&](const Need& need) { return need.met_by(anatomy); });
}

Interval empty_range() { return {infinity, -infinity}; }

void widen(Interval& range, double value) {
  range = {std::fmin(range.low, value), std::fmax(range.high, value)};
}

std::string describe(const Coincidence& coincidence) {
  const Quantity& quantity = *coincidence.quantity;
  return near_landmark(quantity, coincidence.gap,
                       landmark_name(quantity, coincidence.landmark) +
                           (coincidence.mirrored ? " or its negative" : ""));
}

std::vector<std::string> describe_needs(std::span<const Need> needs, const Features& features,
                                        std::span<const Anatomy> problems) {
  std::vector<std::string> phrases;
  // Where the goal begins and where it is met often tell the same, and once is enough.
  const auto add = [&](std::string phrase) {
    const std::string at_first = replace_all(replace_all(phrase, ", when the goal is met,", ""),
                                             "where the goal is met", "the goal");
    if (!phrase.empty() && std::ranges::count(phrases, at_first) == 0)
      phrases.push_back(std::move(phrase));
  };
  for (const Need& need : needs) add(describe_need(need, problems));
  constexpr std::size_t enough_problems = 100;
  if (problems.size() < enough_problems) return phrases;
  for (const Feature* feature : features.all()) {
    if (!feature->headline || std::ranges::count(needs, feature, &Need::feature) > 0) continue;
    add(plain_bounds(*feature, problems));
  }
  return phrases;
}

}  // namespace trochoid::detail::hunting
