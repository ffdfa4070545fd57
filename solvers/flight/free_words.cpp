// A free final heading. The goal comes into reach on a turn towards it and a straight, or on a turn
// away from it and a turn back.
#include <algorithm>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// When the goal is to the left of the start's heading, or on its line.
Interval while_on_left(const View& view) {
  if (view.wind.y() == 0) return view.goal.y() >= 0 ? Interval{} : never;
  const double crossing = view.goal.y() / view.wind.y();
  return view.wind.y() > 0 ? Interval{-infinity, crossing} : Interval{crossing, infinity};
}

// LR reaches a point on the right, within 3 radii of the first centre, with a last arc of pi - x or
// of pi + x. Between the times of those two paths the point is out of reach. This is whichever of
// them is nearer in time to where the goal then is.
struct TwoTurns {
  double first;
  double last;
  // How far the time lies outside the two. It is convex in the time.
  double excess;
  double slope;
  // The distance that this leaves to the goal.
  double miss;

  TwoTurns(const View& view, double time) {
    const Vector goal = view.goal - view.wind * time;
    const double sine_squared = std::clamp((goal.squaredNorm() - 2 * goal.y()) / 8, 0.0, 1.0);
    const double bearing = std::atan2(goal.x(), 1 - goal.y());
    const double branch = time - bearing > pi ? 1 : -1;
    const Vector half_last(-branch * std::sqrt(1 - sine_squared), std::sqrt(sine_squared));
    last = 2 * angle_of(half_last);
    first = bearing - std::atan2(2 * half_last.x() * half_last.y(), 1 + 2 * sine_squared);
    const double spare = time - first - last;
    // Where the two paths meet, the slope is infinite, and Newton's method would stand still.
    const double cosine = std::max(std::abs(half_last.x()), 1e-7);
    excess = branch * spare;
    slope = branch - view.wind.dot(unit(first - last / 2)) / cosine;
    miss = excess * cosine;
    // There, too, the distance says little about the arcs, so they take up the spare time.
    if (sine_squared > 0.1) {
      const double share = (1 + 8 * sine_squared) / (12 * sine_squared);
      first += (1 - share) * spare;
      last += share * spare;
    }
  }
};

void offer_two_turns(const View& view, Interval on_right, Earliest& earliest) {
  Interval times = earliest.possible() & on_right & Interval{0, 3 * pi};
  if (times.empty()) return;
  times = times & view.while_within(3, view.to_goal());
  if (times.empty()) return;

  const double precision = root_precision * (1 + view.goal.norm());
  double time = times.to;
  for (int step = 0; step < 100; ++step) {
    const TwoTurns path(view, time);
    if (path.miss <= precision) {
      const bool at_root = path.miss >= -precision && path.first >= 0;
      if (at_root) earliest.offer(view, Word::LSR, {path.first, 0, path.last});
      return;
    }
    if (path.slope <= 0 || time == times.from) return;
    time = std::max(time - path.excess / path.slope, times.from);
  }
}

}  // namespace

void offer_free_words(const Views& views, Earliest& earliest) {
  if (earliest.possible().empty()) return;
  const std::array on_left{while_on_left(views[0]), while_on_left(views[1])};
  // The side on which the goal is first usually leaves nothing to do for the other.
  const std::size_t first = on_left[1].from < on_left[0].from ? 1 : 0;
  for (const std::size_t i : {first, 1 - first}) {
    if ((on_left[i] & earliest.possible()).empty()) continue;
    offer_cross_tangents(views[i], on_left[i], earliest);
    offer_two_turns(views[1 - i], on_left[i], earliest);
  }
}

}  // namespace trochoid::detail::flight
