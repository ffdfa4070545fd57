// A threshold in a solver's code is the same wherever it is crossed. So steps that lead from a
// failure to a right answer are bisected, and a value at which several of them end is a border.
// Steps across which the best word changes do not count: there the word ends, not the fault.
//
// A bound is then kept for one of two reasons. It marks off a region: the solver is wrong on nearly
// all fresh problems within it, and right on most just outside. Or nearly all failures of the fault
// keep to it, and many other problems of the same words do not.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/hunt/aims.hpp"
#include "harness/hunt/explain.hpp"
#include "harness/hunt/thresholds.hpp"
#include "solvers/angles.hpp"
#include "solvers/tolerance.hpp"

namespace trochoid::detail::hunting {
namespace {

// A step, narrowed down to where the solver becomes right.
struct Crossing {
  Step step;
  Interval odds{-40, 40};
  Geometry wrong = step.from;
  std::optional<Geometry> right = {};
};

// Each feature and direction in turn, from the failures that are farthest from the example.
std::vector<Crossing> exits_to_bisect(const Walk& walk, std::size_t most) {
  std::map<std::pair<std::string_view, bool>, int> turns_taken;
  std::vector<std::pair<int, const Step*>> ranked;
  for (std::size_t i = walk.exits.size(); i-- > 0;) {
    const Step* step = &walk.exits[i];
    const bool rises = step->value > step->feature->measure(step->from);
    ranked.emplace_back(turns_taken[{step->feature->subject, rises}]++, step);
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<int, const Step*>::first);
  std::vector<Crossing> crossings;
  for (std::size_t i = 0; i < std::min(most, ranked.size()); ++i)
    crossings.push_back({*ranked[i].second});
  return crossings;
}

void narrow(Crossing& crossing, std::span<const Record> points, const Experiments& experiments) {
  const auto [low, high] = crossing.odds;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double odds =
        std::lerp(low, high, static_cast<double>(i + 1) / static_cast<double>(points.size() + 1));
    const Geometry geometry(points[i].problem(), points[i].finding.best.value_or(Path{}));
    const bool is_right = experiments.is_right(points[i]);
    if (!is_right && is_fault(points[i].finding.cause, experiments.examiner.rules().promise)) {
      crossing.odds.low = odds;
      crossing.wrong = geometry;
      continue;
    }
    crossing.odds.high = odds;
    crossing.right = is_right ? std::optional(geometry) : std::nullopt;
    return;
  }
}

std::vector<Crossing> bisected_exits(const Walk& walk, const Experiments& experiments) {
  // Several points in a round save starts, and single ones save problems and crashes.
  const int halvings_in_a_round = experiments.count < problems_for_a_fault / 2 ? 1 : 4;
  const std::size_t points = (1U << static_cast<unsigned>(halvings_in_a_round)) - 1;
  int rounds_left = halvings / halvings_in_a_round;
  std::vector crossings =
      exits_to_bisect(walk, std::clamp(experiments.count / 2 / (points * rounds_left),
                                       agreeing_bisections + 1, most_bisections));
  const auto propose = [&] {
    std::vector<Problem> problems;
    if (rounds_left-- == 0) return problems;
    for (const Crossing& crossing : crossings) {
      for (std::size_t i = 1; i <= points; ++i) {
        const double share = static_cast<double>(i) / static_cast<double>(points + 1);
        problems.push_back(
            crossing.step.partly(std::lerp(crossing.odds.low, crossing.odds.high, share)));
      }
    }
    return problems;
  };
  experiments.examiner.inquire(propose, [&](const Records& records) {
    for (std::size_t c = 0; c < crossings.size(); ++c)
      narrow(crossings[c], std::span(records).subspan(c * points, points), experiments);
  });
  std::erase_if(crossings, [&](const Crossing& crossing) {
    return rounds_left > 0 || !crossing.right ||
           crossing.right->best.word != crossing.wrong.best.word;
  });
  return crossings;
}

struct Threshold {
  /// It lies in here.
  Interval bracket;
  std::size_t support = 0;
};

struct Bound {
  const Quantity* quantity;
  /// The example's value. Angles count from here, the short way round.
  double centre;
  std::optional<Threshold> low = {};
  std::optional<Threshold> high = {};

  double value_at(const Geometry& geometry) const {
    const double value = quantity->measure(geometry);
    return quantity->wraps ? centre + quantity->excess(value, centre) : value;
  }
  bool holds(const Geometry& geometry) const {
    const double value = value_at(geometry);
    return value >= (low ? low->bracket.low : -infinity) &&
           value <= (high ? high->bracket.high : infinity);
  }
  bool holds_on_either_side(const Geometry& geometry) const {
    return holds(geometry) || holds({mirror_image(geometry.problem),
                                     {mirrored(geometry.best.word), geometry.best.durations}});
  }
  bool is_crossed_by(const Crossing& crossing) const {
    const auto [least, most] =
        std::minmax({value_at(crossing.wrong), value_at(crossing.right.value_or(crossing.wrong))});
    const auto meets = [least = least, most = most](const std::optional<Threshold>& border) {
      const double rounding = 1e-13 * std::max(1.0, std::abs(most));
      return border && least - rounding <= border->bracket.high &&
             most + rounding >= border->bracket.low;
    };
    return meets(low) || meets(high);
  }
  std::size_t support() const { return (low ? low->support : 0) + (high ? high->support : 0); }
};

// The value that lies in the most brackets, and of those the nearest to the example.
std::optional<Threshold> border_among(std::vector<Interval> brackets, double centre) {
  std::ranges::sort(brackets, {},
                    [&](Interval one) { return std::abs(one.low + one.high - 2 * centre); });
  Threshold best;
  for (const Interval& one : brackets) {
    Threshold border{one};
    for (const Interval& other : brackets) {
      if (other.low > border.bracket.high || other.high < border.bracket.low) continue;
      border = {
          {std::max(border.bracket.low, other.low), std::min(border.bracket.high, other.high)},
          border.support + 1};
    }
    if (border.support > best.support) best = border;
  }
  return best.support >= agreeing_bisections ? std::optional(best) : std::nullopt;
}

// Where the last digits decide, every quantity seems to need just the value that it has.
bool is_an_odd_point(const Bound& bound) {
  constexpr double hair = 1e-11;
  if (!bound.low || !bound.high || bound.high->bracket.high - bound.low->bracket.low > hair)
    return false;
  return std::abs(std::remainder(bound.centre, pi / 2)) > hair &&
         std::abs(bound.centre - shortened(bound.centre, std::abs(bound.centre), 3)) > hair;
}

std::optional<Bound> bound_on(const Quantity& quantity, const Geometry& example,
                              std::span<const Crossing> crossings) {
  Bound bound{&quantity, quantity.measure(example)};
  std::vector<Interval> below;
  std::vector<Interval> above;
  for (const Crossing& crossing : crossings) {
    const double from = bound.value_at(crossing.step.from);
    const double wrong = bound.value_at(crossing.wrong);
    const double right = bound.value_at(crossing.right.value_or(crossing.wrong));
    const double whole = bound.value_at({crossing.step.problem(), crossing.wrong.best});
    const double rounding = 1e-14 * std::max(std::abs(wrong), quantity.wraps ? 1.0 : 0.0);
    // A quantity that the step leaves alone, or that leaps, does not say where the border is.
    const bool is_moved =
        std::max(std::abs(right - from), std::abs(whole - from)) > 1000 * rounding;
    const bool is_narrow = std::abs(right - wrong) <= 0.01 * std::abs(right - from) + 1e-13;
    if (!is_moved || !is_narrow || right == wrong) continue;
    const Interval bracket{std::min(wrong, right) - rounding, std::max(wrong, right) + rounding};
    if (right > wrong && bound.centre <= bracket.high) above.push_back(bracket);
    if (right < wrong && bound.centre >= bracket.low) below.push_back(bracket);
  }
  bound.low = border_among(below, bound.centre);
  bound.high = border_among(above, bound.centre);
  const bool is_bounded = quantity.wraps ? bound.low && bound.high : bound.low || bound.high;
  return is_bounded && !is_an_odd_point(bound) ? std::optional(bound) : std::nullopt;
}

std::string quarter_turns(double count) {
  constexpr std::array<std::string_view, 4> names{"0", "pi/2", "pi", "3 pi/2"};
  return std::string(names.at(static_cast<std::size_t>(count - 4 * std::floor(count / 4))));
}

// The shortest decimal within what the bisections left open. An angle may count from a quarter
// turn.
std::string border_text(const Threshold& border, bool is_angle) {
  const auto [low, high] = border.bracket;
  const double quarters = is_angle ? std::round(low / (pi / 2)) : 0;
  const double base = quarters * pi / 2;
  if (quarters == 0 || std::abs(low - base) > vanishing_length)
    return fmt::format("{}", roundest_between(low, high));
  const double offset = roundest_between(low - base, high - base);
  return offset == 0 ? quarter_turns(quarters)
                     : fmt::format("{} {} {}", quarter_turns(quarters), offset < 0 ? '-' : '+',
                                   std::abs(offset));
}

// As "within 1e-06 rad of pi", if the bound is thin and lies evenly about a round value.
std::optional<std::string> text_about_a_centre(const Bound& bound, const Interval& low,
                                               const Interval& high) {
  const std::string_view unit = bound.quantity->unit;
  const double width = high.high - low.low;
  const double quarters = std::round(low.low / (pi / 2));
  const bool is_quarter =
      unit == "rad" && low.low <= quarters * pi / 2 && quarters * pi / 2 <= high.high;
  const double centre = is_quarter ? quarters * pi / 2 : roundest_between(low.low, high.high);
  const std::string centre_text = is_quarter ? quarter_turns(quarters) : fmt::format("{}", centre);
  if (width < 1e-13 * std::max(1.0, std::abs(centre)))
    return fmt::format("exactly {}{}", centre_text, centre == 0 ? "" : fmt::format(" {}", unit));
  const Interval reach{std::max(centre - low.high, high.low - centre),
                       std::min(centre - low.low, high.high - centre)};
  if (width > 10 * vanishing_length || reach.low > reach.high) return std::nullopt;
  return fmt::format("within {} {} of {}", roundest_between(reach.low, reach.high), unit,
                     centre_text);
}

std::string text_of(const Bound& bound) {
  const auto& [subject, unit, measure, wraps] = *bound.quantity;
  const bool is_angle = unit == "rad";
  if (bound.low && bound.high) {
    if (const auto text = text_about_a_centre(bound, bound.low->bracket, bound.high->bracket))
      return fmt::format("{} {}", subject, *text);
    return fmt::format("{} from {} to {} {}", subject, border_text(*bound.low, is_angle),
                       border_text(*bound.high, is_angle), unit);
  }
  if (bound.high && bound.centre == 0 && bound.high->bracket.low <= 0)
    return fmt::format("{} exactly 0", subject);
  return fmt::format("{} {} {} {}", subject, bound.high ? "under" : "over",
                     border_text(bound.high.value_or(bound.low.value_or(Threshold{})), is_angle),
                     unit);
}

// Each feature moved as little as takes the problem out of the bound, and to a few digits.
std::vector<Problem> problems_beyond(const Bound& bound, const Geometry& geometry,
                                     const Domain& domain) {
  std::vector<Problem> problems;
  for (const Feature* feature : domain.features.all()) {
    const double value = feature->measure(geometry);
    std::vector<double> values = feature->values_to_free(value);
    for (const double share : {0.1, 0.5, 1.0})
      values.insert(values.end(), {value + share, value / (1 + share), value * (1 + share)});
    if (feature == bound.quantity && bound.low)
      values.insert(values.begin(),
                    bound.low->bracket.low - std::max(bound.centre - bound.low->bracket.low, 1e-3));
    if (feature == bound.quantity && bound.high)
      values.insert(values.begin(), bound.high->bracket.high +
                                        std::max(bound.high->bracket.high - bound.centre, 1e-3));
    for (const double target : values) {
      for (const int way : {0, 1}) {
        const Problem problem = feature->set(geometry, shortened(target, std::abs(target), 3), way);
        if (domain.contains(problem) && !bound.holds(domain.geometry_of(problem)))
          problems.insert(feature == bound.quantity ? problems.begin() : problems.end(), problem);
      }
    }
  }
  const auto count = std::min(problems.size(), failures_to_change);
  return {problems.begin(), problems.begin() + static_cast<std::ptrdiff_t>(count)};
}

Need need_of(const Bound& bound, Need::Kind kind, const Domain& domain) {
  return {kind, text_of(bound),
          [bound, kind](const Geometry& geometry) {
            return kind == Need::Kind::region ? bound.holds(geometry)
                                              : bound.holds_on_either_side(geometry);
          },
          [bound, &domain](const Geometry& geometry) {
            return problems_beyond(bound, geometry, domain);
          },
          bound.quantity->subject};
}

// Of fresh ordinary problems that are given these values in turn, the share that is right.
std::optional<double> share_right(const Feature& feature, std::span<const double> values,
                                  const Experiments& experiments) {
  const Domain& domain = experiments.examiner.domain();
  SeededChoices choices = domain.choices(Domain::Stream::fresh, 0);
  const std::size_t wanted = experiments.is_costly ? agreeing_bisections : 2 * failures_to_change;
  std::vector<Problem> problems;
  for (std::size_t i = 0; i < 4 * wanted && problems.size() < wanted; ++i) {
    const Problem problem = feature.set(domain.geometry_of(ordinary_problem(domain, choices)),
                                        values[choices.index(static_cast<int>(values.size()))], 0);
    if (domain.contains(problem)) problems.push_back(problem);
  }
  if (problems.size() < wanted) return std::nullopt;
  const auto right =
      std::ranges::count_if(experiments.examiner.ask(problems), [&](const Record& record) {
        return record.finding.cause == Cause::not_asked || experiments.is_right(record);
      });
  return static_cast<double>(right) / static_cast<double>(wanted);
}

bool marks_off_a_region(const Bound& bound, const Walk& walk, const Experiments& experiments) {
  const auto& features = experiments.examiner.domain().features.all();
  const auto feature = std::ranges::find(features, bound.quantity);
  if (feature == features.end()) return false;
  std::vector<double> inside;
  for (const Failure& failure : walk.failures) {
    if (bound.holds(failure.geometry)) inside.push_back(bound.value_at(failure.geometry));
  }
  if (inside.empty() || share_right(**feature, inside, experiments).value_or(1) > 1 - nearly_all)
    return false;

  const auto is_right_beyond = [&](double border, double side) {
    const double value = border + side * (1e-5 + 0.01 * std::abs(border - bound.centre));
    return share_right(**feature, {&value, 1}, experiments).value_or(0) >= 0.5;
  };
  return (!bound.low || is_right_beyond(bound.low->bracket.low, -1)) &&
         (!bound.high || is_right_beyond(bound.high->bracket.high, 1));
}

bool is_necessary(const Bound& bound, const Walk& walk, const Experiments& experiments) {
  const auto holds = [&](const Failure& failure) {
    return bound.holds_on_either_side(failure.geometry);
  };
  const auto in_group = std::ranges::count_if(
      experiments.group, [&](const Failure* failure) { return holds(*failure); });
  const auto on_walk = std::ranges::count_if(walk.failures, holds);
  return static_cast<double>(in_group) >=
             necessary_share * static_cast<double>(experiments.group.size()) &&
         static_cast<double>(on_walk) >= nearly_all * static_cast<double>(walk.failures.size());
}

bool is_telling(const Bound& bound, const Experiments& experiments) {
  WordSet words;
  for (const Failure* failure : experiments.group) words.insert(failure->geometry.best.word);
  const Domain& domain = experiments.examiner.domain();
  SeededChoices choices = domain.choices(Domain::Stream::fresh, 1);
  double alike = 0;
  double outside = 0;
  for (std::size_t i = 0; i < problems_to_weigh_a_bound; ++i) {
    const Geometry geometry = domain.geometry_of(ordinary_problem(domain, choices));
    if (!words.contains(geometry.best.word)) continue;
    ++alike;
    outside += bound.holds_on_either_side(geometry) ? 0 : 1;
  }
  return outside >= telling_share * alike;
}

std::vector<Bound> candidate_bounds(const Geometry& example, std::span<const Crossing> crossings,
                                    const Domain& domain) {
  std::vector<const Quantity*> quantities(domain.features.all().begin(),
                                          domain.features.all().end());
  for (const Quantity& quantity : derived_quantities()) quantities.push_back(&quantity);
  std::vector<Bound> bounds;
  for (const Quantity* quantity : quantities) {
    if (const auto bound = bound_on(*quantity, example, crossings)) bounds.push_back(*bound);
  }
  std::ranges::stable_sort(bounds, std::greater(), &Bound::support);
  return bounds;
}

}  // namespace

std::vector<Need> bounds_on(const Walk& walk, const Experiments& experiments) {
  const Domain& domain = experiments.examiner.domain();
  const Geometry& example = walk.failures.front().geometry;
  std::vector<Crossing> crossings = bisected_exits(walk, experiments);
  std::vector<Bound> bounds = candidate_bounds(example, crossings, domain);
  for (const Bound& bound : std::span(bounds).first(std::min(bounds.size(), most_bounds))) {
    if (marks_off_a_region(bound, walk, experiments))
      return {need_of(bound, Need::Kind::region, domain)};
  }
  std::vector<Need> needs;
  while (needs.size() < most_bounds) {
    const auto bound = std::ranges::find_if(bounds, [&](const Bound& one) {
      return std::ranges::count(needs, one.quantity->subject, &Need::subject) == 0 &&
             is_necessary(one, walk, experiments) && is_telling(one, experiments);
    });
    if (bound == bounds.end()) break;
    needs.push_back(need_of(*bound, Need::Kind::bound, domain));
    // The next must rest on other crossings, or it is this one in other words.
    std::erase_if(crossings,
                  [&](const Crossing& crossing) { return bound->is_crossed_by(crossing); });
    bounds = candidate_bounds(example, crossings, domain);
  }
  return needs;
}

}  // namespace trochoid::detail::hunting
