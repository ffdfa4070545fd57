// Algorithm 1's own claims. The algorithm is a parameter, so that tests can break it.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <vector>

#include "properties/generators.hpp"
#include "properties/runner.hpp"
#include "trochoid/classify.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {

using Classifier = std::function<Classification(const Problem&)>;

// In the ground's axes, unlike the algorithm. Nothing where rounding could decide a quadrant.
inline std::optional<Cell> cell_after_drift(const Problem& problem, double metres) {
  const double speed = std::hypot(problem.wind.x, problem.wind.y);
  const double seconds = speed == 0 ? 0 : metres / speed;
  const double x = problem.goal.x - problem.start.x - problem.wind.x * seconds;
  const double y = problem.goal.y - problem.start.y - problem.wind.y * seconds;
  const double alpha = problem.start.heading - std::atan2(y, x);
  const double beta = problem.goal.heading - std::atan2(y, x);
  const auto on_border = [](double angle) {
    return std::abs(std::remainder(angle, std::numbers::pi / 2)) < 1e-9;
  };
  if (on_border(alpha) || on_border(beta) || std::hypot(x, y) < 1e-3 * problem.radius)
    return std::nullopt;
  return Cell{quadrant(alpha), quadrant(beta)};
}

inline void few_transition_points(const Classifier& classifier) {
  const Problem problem = any_problem();
  const std::vector<double> points = classifier(problem).transition_points;
  if (points.size() > 4 || !std::is_sorted(points.begin(), points.end())) {
    fail_on(problem, fmt::format("its {} transition points are more than four, or out of order",
                                 points.size()));
  }
}

inline void constant_quadrants(const Classifier& classifier) {
  const Problem problem = any_problem();
  std::vector<double> ends = classifier(problem).transition_points;
  ends.insert(ends.begin(), 0);
  ends.push_back(ends.back() + 1000 * problem.radius);
  for (std::size_t i = 1; i < ends.size(); ++i) {
    const auto early = cell_after_drift(problem, std::lerp(ends[i - 1], ends[i], 0.001));
    const auto late = cell_after_drift(problem, std::lerp(ends[i - 1], ends[i], 0.999));
    if (early && late && early != late)
      fail_on(problem,
              fmt::format("segment {} begins in {} and ends in {}", i, name(*early), name(*late)));
  }
}

inline void proposition_1(const Classifier& classifier, const DecisionTable& table) {
  const Problem problem = any_problem();
  const std::optional<Cell> cell = classifier(problem).cell;
  if (!cell) return;
  const Path optimum = solve_exhaustive(problem).path;
  const auto met_in =
      cell_after_drift(problem, optimum.time() * std::hypot(problem.wind.x, problem.wind.y));
  if (met_in && met_in != cell)
    fail_on(problem, fmt::format("the goal is met in {}, not in {}", name(*met_in), name(*cell)));
  const Solution listed = solve_exhaustive(problem, table[*cell]);
  if (!listed.ok() || is_slower(problem, listed.path.time(), optimum.time())) {
    fail_on(problem,
            fmt::format("{} is optimal, and {} does not list it", name(optimum.word), name(*cell)));
  }
}

inline std::vector<PropertyResult> check_algorithm_claims(const Classifier& classifier,
                                                          const DecisionTable& table,
                                                          const PropertySettings& settings) {
  return {run_property("at most four transition points", settings,
                       [&] { few_transition_points(classifier); }),
          run_property("constant quadrants between transition points", settings,
                       [&] { constant_quadrants(classifier); }),
          run_property("Proposition 1", settings, [&] { proposition_1(classifier, table); })};
}

}  // namespace trochoid::detail
