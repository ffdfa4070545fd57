#include "harness/tables/word_lead.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "solvers/paper/still_air.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid::detail {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

// Relative to the time. A smaller lead could be rounding.
constexpr double lead_noise = 2e-14;

// The same within 4R, per (1 + time). There arcs and straights vanish, and a word can lead by the
// miss that the solvers allow it.
constexpr double near_lead_noise = 1e-9;

// In radians. Nearer to a border than this, which cell a problem is in would be a matter of taste.
constexpr double border_clearance = 1e-13;

// In radii. Within 4R a word's length jumps where one of its segments vanishes, and nearer to that
// than this, rounding would decide which word wins.
constexpr double jump_clearance = 1e-7;

bool has_a_vanishing_segment(const Lengths& lengths) {
  return std::ranges::min(lengths) < jump_clearance ||
         std::max(lengths[0], lengths[2]) > two_pi - jump_clearance;
}

bool clear_of_borders(double angle, int sectors) {
  return std::abs(std::remainder(angle, two_pi / sectors)) > border_clearance;
}

}  // namespace

std::span<const Word> contending_words(const SectorTable& table, const SectorTable::Row& row) {
  const bool is_far = row.band.min >= 4 || (row.band.min == Band::long_threshold &&
                                            table.long_path() == LongPath::four_radii);
  return std::span(all_words).first(is_far ? four_words.size() : all_words.size());
}

std::optional<LeadMeter::Leads> LeadMeter::times_of(const Problem& problem) const {
  Leads times;
  times.fill(never);
  const StillAirWords still_air(
      {problem.goal.x, problem.goal.y, problem.start.heading, problem.goal.heading});
  const bool is_near = std::hypot(problem.goal.x, problem.goal.y) <= 4;
  for (const Word word : contending_words(table_, row_)) {
    double& time = times[static_cast<std::size_t>(word)];
    if (problem.wind != Wind{}) {
      const Solution solution = solve_one_word(problem, word);
      if (solution.ok()) time = solution.path.time();
      continue;
    }
    for (const bool wide : {true, false}) {
      const auto lengths = wide || has_three_turns(word) ? still_air.of(word, wide) : std::nullopt;
      if (lengths && is_near && has_a_vanishing_segment(*lengths)) return std::nullopt;
      if (lengths) time = std::min(time, Path{word, *lengths}.time());
    }
  }
  return times;
}

LeadMeter::Leads LeadMeter::leads(const Problem& problem) {
  ++problems_tried_;
  Leads result;
  result.fill(-never);
  if (std::hypot(problem.goal.x, problem.goal.y) < min_distance_ ||
      table_.find_row(problem) != &row_)
    return result;

  const std::optional<Leads> known = times_of(problem);
  if (!known) return result;
  const Leads& times = *known;
  Leads sorted = times;
  std::sort(sorted.begin(), sorted.end());

  const double x = problem.goal.x - problem.wind.x * sorted[0];
  const double y = problem.goal.y - problem.wind.y * sorted[0];
  const double bearing = std::atan2(y, x);
  if (std::hypot(x, y) < min_distance_ ||
      !clear_of_borders(problem.start.heading - bearing, table_.sectors()) ||
      !clear_of_borders(problem.goal.heading - bearing, table_.sectors())) {
    return result;
  }
  const double noise =
      std::hypot(x, y) > 4 ? lead_noise * sorted[0] : near_lead_noise * (1 + sorted[0]);
  for (std::size_t i = 0; i < times.size(); ++i) {
    result[i] = (times[i] == sorted[0] ? sorted[1] : sorted[0]) - times[i] - noise;
  }
  return result;
}

}  // namespace trochoid::detail
