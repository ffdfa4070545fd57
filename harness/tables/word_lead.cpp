#include "harness/tables/word_lead.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "solvers/three_turns.hpp"
#include "trochoid/classify.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/paper.hpp"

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

bool clear_of_borders(double angle) {
  return std::abs(std::remainder(angle, std::numbers::pi / 2)) > border_clearance;
}

}  // namespace

std::span<const Word> contending_words(LongPath test) {
  return std::span(all_words).first(test == LongPath::four_radii ? four_words.size()
                                                                 : all_words.size());
}

Solution solve_one_word(const Problem& problem, Word word) {
  return !has_three_turns(word) ? solve_words(problem, {word}, bracketed_roots)
                                : solve_exhaustive(problem, {word});
}

LeadMeter::Leads LeadMeter::leads(const Problem& problem) {
  ++problems_tried_;
  Leads result;
  result.fill(-never);
  if (std::hypot(problem.goal.x, problem.goal.y) < min_distance_ ||
      find_cell_under(problem, test_) != cell_)
    return result;

  Leads times;
  times.fill(never);
  for (const Word word : contending_words(test_)) {
    if (const Solution solution = solve_one_word(problem, word); solution.ok())
      times[static_cast<std::size_t>(word)] = solution.path.time();
  }
  Leads sorted = times;
  std::sort(sorted.begin(), sorted.end());

  const double x = problem.goal.x - problem.wind.x * sorted[0];
  const double y = problem.goal.y - problem.wind.y * sorted[0];
  const double bearing = std::atan2(y, x);
  if (std::hypot(x, y) < min_distance_ || !clear_of_borders(problem.start.heading - bearing) ||
      !clear_of_borders(problem.goal.heading - bearing)) {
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
