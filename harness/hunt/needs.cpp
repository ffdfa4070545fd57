#include "harness/hunt/needs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "harness/shrink/shrink.hpp"
#include "solvers/angles.hpp"
#include "solvers/tolerance.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t most_needs = 3;
// A line may stray into another fault, so a bound may leave a failure out for this many passes.
constexpr int passes_for_a_failure = 8;

using Trials = std::vector<const Trial*>;

// A bound on one side of the example's value.
struct Cut {
  int score = 0;
  double last_failing = 0;
  double first_passing = 0;
};

// `values` run from the furthest to the nearest, each with whether it fails.
Cut best_cut(std::span<const std::pair<double, bool>> values, double example) {
  Cut best;
  int score = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    score += values[i].second ? -passes_for_a_failure : 1;
    const double next = i + 1 < values.size() ? values[i + 1].first : example;
    if (score > best.score && next != values[i].first) best = {score, next, values[i].first};
  }
  return best;
}

// All that lies beyond a bound must have been seen to pass, so a wide gap goes to the failures.
Interval place_of(const Cut& cut, double example) {
  const double gap = cut.first_passing - cut.last_failing;
  const bool narrow = std::abs(gap) < std::max(0.1 * std::abs(cut.first_passing - example),
                                               1e-12 * std::abs(example));
  return {narrow ? cut.last_failing : cut.first_passing - gap / 100, cut.first_passing};
}

bool has_digits(double number, int digits) {
  return shortened(number, std::abs(number), digits - 1) == number;
}

// A multiple of pi/4 or a number of one digit, about which a thin interval lies.
std::optional<double> landmark_of(const Quantity& quantity, Interval failing) {
  const auto [low, high] = failing;
  const double reach = (high - low) / 2 + 1e-12 * std::max(1.0, std::abs(high));
  if (!(reach < 0.01 * std::max(1.0, std::abs(high)))) return std::nullopt;
  const double eighth = pi / 4 * std::round(high / (pi / 4)) + 0.0;
  if (quantity.unit == "rad" && eighth >= low - reach && eighth <= high + reach) return eighth;
  const double round = roundest_between(low - reach, high + reach);
  return has_digits(round, 1) && (round == 0 || reach < 0.01 * std::abs(round))
             ? std::optional(round)
             : std::nullopt;
}

struct Candidate {
  Need need;
  int score = 0;
};

Candidate bounds_on(const Quantity& quantity, const Geometry& example, const Trials& trials) {
  const double centre = quantity.measure(example);
  int without_value = 0;
  std::vector<std::pair<double, bool>> below;
  std::vector<std::pair<double, bool>> above;
  for (const Trial* trial : trials) {
    double value = quantity.measure(trial->geometry);
    if (quantity.wraps) value = centre + quantity.excess(value, centre);
    if (std::isnan(value))
      without_value += trial->outcome == Outcome::fails ? -passes_for_a_failure : 1;
    if (value < centre) below.emplace_back(value, trial->outcome == Outcome::fails);
    if (value > centre) above.emplace_back(value, trial->outcome == Outcome::fails);
  }
  std::ranges::sort(below);
  std::ranges::sort(above, std::greater());
  const std::array cuts{best_cut(below, centre), best_cut(above, centre)};
  const int score = cuts[0].score + cuts[1].score;
  std::array bounds{-infinity, infinity};
  std::array failing = bounds;
  for (std::size_t side = 0; side < cuts.size(); ++side) {
    if (cuts[side].score == 0 || (!quantity.wraps && 12 * cuts[side].score < score)) continue;
    const Interval place = place_of(cuts[side], centre);
    bounds[side] = roundest_between(place.low, place.high);
    if (bounds[side] == place.high) bounds[side] = std::nextafter(place.high, centre);
    failing[side] = place.low;
  }
  if (quantity.wraps && !std::isfinite(bounds[1] - bounds[0])) return {{&quantity, {}}};
  Need need{&quantity, {bounds[0], bounds[1]}, landmark_of(quantity, {failing[0], failing[1]})};
  if (need.landmark) {
    const double gap = std::max(*need.landmark - failing[0], failing[1] - *need.landmark);
    const double digit = gap > 0 ? std::pow(10.0, std::floor(std::log10(gap))) : 1;
    // Measuring rounds too.
    const double reach =
        std::max(digit * std::ceil(gap / digit - 1e-6), 1e-15 * (1 + std::abs(centre)));
    need.bounds = {*need.landmark - reach, *need.landmark + reach};
  }
  // A path with no straight lacks a need of the straight too.
  return {need, score + std::clamp(without_value, 0, score / 4)};
}

// Some bounds enclose the failures of any region. A condition in the code shows in more than that:
// lines from different places end at the same value.
bool is_sharp(const Need& need, const Geometry& example, const Trials& trials) {
  const Quantity& quantity = *need.quantity;
  std::size_t borders = 0;
  std::set<std::pair<double, double>> places;
  for (const Trial* trial : trials) {
    if (!trial->is_at_border) continue;
    ++borders;
    for (const double bound : {need.bounds.low, need.bounds.high}) {
      const double scale = quantity.wraps ? 1 : std::max(1.0, std::abs(bound));
      const double reach =
          std::min(0.03 * std::abs(bound - quantity.measure(example)), 0.005 * scale);
      // Lines that differ only in the axes or the units are one.
      if (std::isfinite(bound) &&
          std::abs(quantity.excess(quantity.measure(trial->geometry), bound)) < reach)
        places.emplace(std::round(10 * trial->geometry.lengths[0]),
                       std::round(10 * (trial->geometry.lengths[1] + trial->geometry.lengths[2])));
    }
  }
  return places.size() >= std::max<std::size_t>(4, borders / 10);
}

// A heading that passes only when wrapped leaves a wide gap, of which the end of the turn is the
// bound.
Need beyond_one_turn(const Need& need, const Geometry& example, const Trials& trials) {
  Need tighter = need;
  if (need.quantity->measure(example) < 0) {
    tighter.bounds.high = std::min(need.bounds.high, std::nextafter(0.0, -1));
  } else {
    tighter.bounds.low = std::max(need.bounds.low, std::nextafter(two_pi, 7));
  }
  const auto is_left_out = [&](const Trial* trial) {
    return trial->outcome == Outcome::fails && !tighter.met_by(trial->geometry);
  };
  return std::ranges::any_of(trials, is_left_out) ? need : tighter;
}

Need in_terms_of(const Feature& feature, Need need, const Geometry& example, const Trials& trials) {
  if (feature.usual.low > 0 && need.landmark == 0.0)
    need = {&feature, {-infinity, need.bounds.high}};
  if (feature.steps) need = beyond_one_turn(need, example, trials);
  const auto [low, high] = need.bounds;
  const double inner = need.landmark.value_or(std::isinf(low) ? high : low);
  need.is_unusual = feature.is_unusual(inner) && feature.is_unusual(feature.measure(example)) &&
                    (need.landmark || std::isinf(high - low));
  return need;
}

bool is_worth_telling(const Need& rough, const Feature* feature) {
  return feature != nullptr && feature->bounds_a_range && !rough.is_thin();
}

Candidate strongest_need(const Geometry& example, const Trials& trials, const Features& features,
                         std::span<const Need> known, bool unusual_only) {
  const auto passes =
      static_cast<double>(std::ranges::count(trials, Outcome::passes, &Trial::outcome));
  Candidate best{{nullptr, {}}};
  double best_merit = unusual_only ? 0 : 0.3 * passes;
  const auto offer = [&](const Quantity& quantity, const Feature* feature, double weight) {
    if (std::ranges::count(known, &quantity, &Need::quantity) > 0) return;
    auto [need, score] = bounds_on(quantity, example, trials);
    if (feature != nullptr) need = in_terms_of(*feature, need, example, trials);
    // What shrinking could not take away is the likeliest cause, even where rounding speckles it.
    const double merit = score * (need.is_unusual ? 2 : weight);
    // Of two that say much the same, the earlier is the plainer.
    if (merit <= 1.03 * best_merit || (unusual_only && !need.is_unusual)) return;
    const bool explains_all = feature != nullptr && !need.is_thin() && score > 0.9 * passes;
    need.delimits =
        need.is_unusual || explains_all || need.landmark || is_sharp(need, example, trials);
    if (!need.delimits && !is_worth_telling(need, feature)) return;
    best = {need, score};
    best_merit = merit;
  };
  for (const Feature* feature : features.all())
    offer(*feature, feature->incidental ? nullptr : feature, 1.02);
  for (const Quantity& quantity : derived_quantities()) offer(quantity, nullptr, 1);
  return best;
}

bool is_exact(const Need& need) {
  const auto [low, high] = need.bounds;
  return std::isinf(low) ? high >= 0 && high < 1e-12
                         : high - low < 1e-12 * std::max(1.0, std::abs(low));
}

// Short, and near the example.
template <class Suits>
std::optional<Problem> plainest_pass(std::span<const Trial> trials, const Suits& suits) {
  std::optional<Problem> plainest;
  double least = infinity;
  for (const Trial& trial : trials) {
    if (trial.outcome != Outcome::passes || trial.changed == nullptr || !suits(trial)) continue;
    const double size = clutter(trial.geometry.problem) +
                        5 * std::log10(std::max(trial.share, 1e-3)) + (trial.share == 1 ? 50 : 0);
    if (size < least) std::tie(plainest, least) = std::pair(trial.geometry.problem, size);
  }
  return plainest;
}

std::optional<Problem> passing_without(const Need& need, std::span<const Need> all,
                                       std::span<const Trial> trials) {
  const auto changes_it = [&](const Trial& trial) { return trial.changed == need.quantity; };
  const bool was_set = std::ranges::any_of(trials, changes_it);
  const auto tests_it = [&](const Trial& trial) {
    const auto is_kept = [&](const Need& other) {
      return &other == &need || other.met_by(trial.geometry);
    };
    return trial.changed != nullptr && !need.met_by(trial.geometry) &&
           (was_set ? changes_it(trial) : std::ranges::all_of(all, is_kept));
  };
  const auto count = [&](std::initializer_list<Outcome> outcomes) {
    return std::ranges::count_if(trials, [&](const Trial& trial) {
      return std::ranges::count(outcomes, trial.outcome) > 0 && tests_it(trial);
    });
  };
  // What is not set directly is changed along with much else, which may meet another fault.
  const auto failures = count({Outcome::fails, Outcome::fails_apart});
  if (failures > (was_set ? 0 : count({Outcome::passes}) / 20)) return std::nullopt;
  return plainest_pass(trials, tests_it);
}

Explanation needs_in(const Geometry& example, Trials trials, const Features& features) {
  const auto count_passes = [&] {
    return std::ranges::count(trials, Outcome::passes, &Trial::outcome);
  };
  const auto passes = count_passes();
  Explanation explanation;
  std::vector<Need>& needs = explanation.needs;
  while (needs.size() < most_needs) {
    const Candidate found = strongest_need(example, trials, features, needs, false);
    if (found.score < (needs.empty() ? 1 : 4)) break;
    needs.push_back(found.need);
    std::erase_if(trials, [&](const Trial* trial) { return !found.need.met_by(trial->geometry); });
    if (explanation.delimiting == 0 && 4 * count_passes() <= passes &&
        std::ranges::all_of(needs, &Need::delimits))
      explanation.delimiting = needs.size();
  }
  // After a first need that leaves much unexplained, the others may fit by chance.
  if (explanation.delimiting == 0 && needs.size() > 1 && !is_exact(needs[0])) needs.resize(1);
  return explanation;
}

}  // namespace

bool Need::met_by(const Geometry& geometry) const {
  double value = quantity->measure(geometry);
  const double middle = (bounds.low + bounds.high) / 2;
  if (quantity->wraps) value = middle + quantity->excess(value, middle);
  return value >= bounds.low && value <= bounds.high;
}

bool Need::is_thin() const {
  const auto [low, high] = bounds;
  return std::isinf(low) ? high >= 0 && high <= 0.1
                         : high - low < 0.02 * std::max(1.0, std::abs(low));
}

std::string describe(const Need& need) {
  const auto& [subject, unit, measure, wraps] = *need.quantity;
  // A bound just short of zero stands for it.
  const auto [low, high] =
      Interval{need.bounds.low + 1e-300 - 1e-300, need.bounds.high + 1e-300 - 1e-300};
  if (unit.empty()) return std::string(subject);
  if (need.landmark) {
    constexpr std::array names{"0",      "pi/4",   "pi/2",   "3 pi/4", "pi",
                               "5 pi/4", "3 pi/2", "7 pi/4", "2 pi"};
    const double eighths = std::round(*need.landmark / (pi / 4));
    const double index = wraps ? eighths - 8 * std::floor(eighths / 8) : eighths;
    const bool is_named =
        unit == "rad" && *need.landmark == pi / 4 * eighths && index >= 0 && index <= 8;
    const std::string landmark =
        is_named ? names.at(static_cast<std::size_t>(index)) : fmt::format("{}", *need.landmark);
    if (is_exact(need)) return fmt::format("{} exactly {}", subject, landmark);
    return fmt::format("{} within {:.1g} {} of {}", subject, (high - low) / 2, unit, landmark);
  }
  if (std::isinf(low) && is_exact(need)) return fmt::format("{} exactly 0", subject);
  if (std::isinf(low)) return fmt::format("{} under {:.12g} {}", subject, high, unit);
  if (std::isinf(high)) return fmt::format("{} over {:.12g} {}", subject, low, unit);
  if (is_exact(need)) return fmt::format("{} at {:.12g} {}", subject, high, unit);
  return fmt::format("{} from {:.12g} to {:.12g} {}", subject, low, high, unit);
}

Explanation explain(const Variation& variation, const Features& features,
                    const std::function<bool(const Geometry&)>& is_known) {
  std::vector<Trial> all = variation.trials();
  std::erase_if(all, [&](const Trial& trial) {
    return trial.outcome == Outcome::fails_apart && is_known(trial.geometry);
  });
  Trials decided;
  for (const Trial& trial : all) {
    if (trial.outcome == Outcome::fails || trial.outcome == Outcome::passes)
      decided.push_back(&trial);
  }
  Explanation explanation = needs_in(all[0].geometry, decided, features);
  if (explanation.delimiting == 0) {
    Trials surer = decided;
    std::erase_if(surer, [](const Trial* trial) { return trial->may_have_strayed; });
    if (Explanation other = needs_in(all[0].geometry, surer, features); other.delimiting > 0)
      explanation = other;
  }
  // A trait that shrinking could not take away may have few lines across its border.
  if (std::ranges::none_of(explanation.needs, &Need::is_unusual)) {
    const auto [need, score] =
        strongest_need(all[0].geometry, decided, features, explanation.needs, true);
    if (score > 0 && passing_without(need, {}, all))
      explanation.needs.insert(
          explanation.delimiting > 0 ? explanation.needs.end() : explanation.needs.begin(), need);
  }
  // Nobody would guess the sign of a zero, so it is always told.
  const Feature& negative_zero = features.negative_zero();
  if (negative_zero.measure(all[0].geometry) > 0 &&
      std::ranges::count(explanation.needs, &negative_zero, &Need::quantity) == 0)
    explanation.needs.push_back({&negative_zero, {0.5, infinity}});
  for (Need& need : explanation.needs) need.passing = passing_without(need, explanation.needs, all);
  for (const Trial& trial : all) {
    if (trial.outcome == Outcome::fails && trial.is_gross && trial.share > 0.01)
      explanation.failing.push_back(trial.geometry);
  }
  explanation.cell = variation.bordering_cell();
  explanation.nearest_pass = plainest_pass(all, [](const Trial&) { return true; });
  return explanation;
}

}  // namespace trochoid::detail::hunting
