// Dubins's closed forms: each word's path when there is no wind.
#pragma once

#include <cmath>
#include <optional>

#include "solvers/angles.hpp"
#include "solvers/scaled_path.hpp"

namespace trochoid::detail {

class StillAirWords {
 public:
  /// Its wind is ignored.
  explicit StillAirWords(const WindFrameProblem& problem)
      : problem_(problem),
        start_sin_(std::sin(problem.start_heading)),
        start_cos_(std::cos(problem.start_heading)),
        goal_sin_(std::sin(problem.goal_heading)),
        goal_cos_(std::cos(problem.goal_heading)) {}

  /// Nothing if the circles leave no room for it. Of the two paths with three turns, the `wide`
  /// one has the longer middle arc. The other is never the shortest, but it can come second.
  std::optional<Lengths> of(Word word, bool wide = true) const {
    const auto [first, middle, last] = turns(word);
    // From the centre of the first turn to that of the last.
    const double x = problem_.x + first * start_sin_ - last * goal_sin_;
    const double y = problem_.y - first * start_cos_ + last * goal_cos_;
    const double offset = first - last;
    const double square = x * x + y * y - offset * offset;
    if (square < -rounding || (middle != 0 && square > 16)) return std::nullopt;
    const double between = std::sqrt(std::max(0.0, square));
    const double heading = std::atan2(y * between + x * offset, x * between - y * offset);
    // A middle arc leaves and rejoins the line between the centres at this angle.
    double bend = 0;
    if (middle != 0) bend = wide ? pi - std::asin(between / 4) : std::asin(between / 4);
    return Lengths{arc(first * (heading - problem_.start_heading) + bend),
                   middle == 0 ? between : 2 * bend,
                   arc(last * (problem_.goal_heading - heading) + bend)};
  }

  void offer(WordSet words, Fastest& fastest) const {
    for (const Word word : all_words) {
      if (const auto lengths = words.contains(word) ? of(word) : std::nullopt)
        fastest.offer(word, *lengths);
    }
  }

 private:
  static constexpr double rounding = 1e-12;

  // An arc often vanishes, and rounding must not make it a full circle.
  static double arc(double angle) { return std::max(0.0, wrap_turn(angle + rounding) - rounding); }

  WindFrameProblem problem_;
  double start_sin_;
  double start_cos_;
  double goal_sin_;
  double goal_cos_;
};

}  // namespace trochoid::detail
