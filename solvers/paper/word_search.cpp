#include "solvers/paper/word_search.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid::detail {

WordSearch::WordSearch(const WindFrameProblem& problem, Word word, Slack allowed, Fastest& fastest)
    : slack(allowed),
      word_(word),
      offset_(turns(word)[0] == turns(word)[2] ? 0 : 2),
      fastest_(fastest) {
  const WindFrameProblem seen = turns(word)[0] > 0 ? problem : mirror(problem);
  const double last_turn = 1 - offset_;
  start_heading = seen.start_heading;
  wind_ratio = seen.wind_ratio;
  left_turn = wrap_turn(seen.goal_heading - seen.start_heading);
  centre_x = seen.x - last_turn * std::sin(seen.goal_heading) + std::sin(seen.start_heading);
  centre_y = seen.y + last_turn * std::cos(seen.goal_heading) - std::cos(seen.start_heading);
}

void WordSearch::propose(double first_arc, double last_arc) const {
  const double arcs = first_arc + last_arc;
  if (!(first_arc >= 0 && last_arc >= 0 && arcs < best_time())) return;
  const double cos = std::cos(start_heading + first_arc);
  const double sin = std::sin(start_heading + first_arc);
  // What is left for the straight to cover over the ground, and its velocity there.
  const double gap_x = centre_x - wind_ratio * arcs - offset_ * sin;
  const double gap_y = centre_y + offset_ * cos;
  const double velocity_x = cos + wind_ratio;
  const double straight =
      std::max(0.0, (gap_x * velocity_x + gap_y * sin) / (velocity_x * velocity_x + sin * sin));
  const double miss_x = gap_x - straight * velocity_x;
  const double miss_y = gap_y - straight * sin;
  if (std::sqrt(miss_x * miss_x + miss_y * miss_y) <= slack(arcs + straight)) {
    fastest_.offer(word_, {first_arc, straight, last_arc});
  }
}

double WordSearch::intercept_time(double delay) const {
  const double x = centre_x - wind_ratio * delay;
  const double distance_squared = x * x + centre_y * centre_y;
  const double closing = x * wind_ratio;
  const double headway = (1 - wind_ratio) * (1 + wind_ratio);
  const double root = std::sqrt(closing * closing + headway * distance_squared);
  // Two forms of one root of the quadratic, each free of cancellation on its side.
  return delay + (closing > 0 ? distance_squared / (root + closing) : (root - closing) / headway);
}

void solve_same_turns(const WordSearch& search) {
  for (const double turn : {search.left_turn, search.left_turn + two_pi}) {
    const double time = search.intercept_time(turn);
    const double heading = std::atan2(search.centre_y, search.centre_x - search.wind_ratio * time);
    const double first_arc = wrap_turn(heading - search.start_heading);
    if (time < search.best_time()) search.propose(first_arc, turn - first_arc);
  }
}

}  // namespace trochoid::detail
