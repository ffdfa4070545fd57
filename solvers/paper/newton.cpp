// LSR as Techy and Woolsey solve it: the roots of f(t1) = E cos h + F(t1) sin h - G, where t1 is
// the first arc and h the heading after it. f is zero when the straight's ground track points at
// the start of the last turn.
#include <cmath>
#include <optional>

#include "solvers/angles.hpp"
#include "solvers/paper/word_search.hpp"

namespace trochoid::detail {
namespace {

// Enough for a double root, where each step only halves the error.
constexpr int max_newton_steps = 50;

std::optional<double> newton_root(const WordSearch& search, double net_turn, double first_arc) {
  const double scale = 1 + std::abs(search.centre_x) + std::abs(search.centre_y);
  const double near_enough = search.slack(scale);

  double previous_arc = first_arc;
  double previous_size = infinity;
  for (int step = 0; step < max_newton_steps; ++step) {
    const auto [value, slope] = misalignment(search, net_turn, first_arc);
    // Tangent circles give a double root, which rounding can lift clear of zero.
    if (previous_size <= near_enough && std::abs(value) >= 0.4 * previous_size) return previous_arc;
    previous_arc = first_arc;
    previous_size = std::abs(value);
    const double change = value / slope;
    if (!std::isfinite(change)) return previous_arc;
    first_arc -= change;
    if (std::abs(change) <= relative_slack) return first_arc;
  }
  return std::nullopt;
}

}  // namespace

Misalignment misalignment(const WordSearch& search, double net_turn, double first_arc) {
  const double w = search.wind_ratio;
  const double e = search.centre_y + 2 * w;
  const double f = w * (2 * first_arc - net_turn) - search.centre_x;
  const double g = -(w * search.centre_y + 2);
  const double cos = std::cos(search.start_heading + first_arc);
  const double sin = std::sin(search.start_heading + first_arc);
  return {e * cos + f * sin - g, f * cos - search.centre_y * sin};
}

void propose_root_near(const WordSearch& search, double net_turn, double guess) {
  const auto first_arc = newton_root(search, net_turn, guess);
  if (first_arc && *first_arc <= two_pi && *first_arc - net_turn <= two_pi)
    search.propose(*first_arc, *first_arc - net_turn);
}

void solve_by_newton(const WordSearch& search, int starts) {
  for (int k = -3; k <= 2; ++k) {
    for (int start = 0; start < starts; ++start)
      propose_root_near(search, search.left_turn + two_pi * k, two_pi * (start + 0.5) / starts);
  }
}

}  // namespace trochoid::detail
