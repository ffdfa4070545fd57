// A free final heading. The goal comes into reach on a turn towards it and a straight, or on a turn
// away from it and a turn back.
#include <algorithm>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// LR reaches a point on the right, within 3 radii of the first centre, with a last arc of pi - x or
// of pi + x. Between the times of those two paths the point is out of reach. This is whichever of
// them is nearer in time to where the goal then is.
class TwoTurns {
 public:
  TwoTurns(const View& view, double time) : time_(time) {
    const Vector goal = view.goal - view.wind * time;
    // Turned a quarter to the left, the goal is at 2 e(first) - e(first - last) from the centre.
    const Vector spoke(1 - goal.y(), goal.x());
    bearing_ = std::atan(spoke.y() / spoke.x());
    branch_ = time - bearing_ > pi ? 1 : -1;
    const double sine_squared = std::clamp((goal.squaredNorm() - 2 * goal.y()) / 8, 0.0, 1.0);
    const double sine = std::sqrt(sine_squared);
    const double cosine = std::sqrt(1 - sine_squared);
    half_last_ = {-branch_ * cosine, sine};
    // Half the time between the two paths.
    const double half_gap =
        std::atan2(8 * sine_squared * sine * cosine, sine_squared * (8 * sine_squared - 4) - 1);
    excess_ = std::abs(time - bearing_ - pi) - half_gap;
    // Where the two paths meet, the slope is infinite, and Newton's method would stand still.
    steepness_ = 1 / std::max(cosine, 1e-7);
    const Vector chord = half_last_.x() * spoke - 3 * sine * to_left(spoke);
    slope_ = branch_ - view.wind.dot(chord) / spoke.squaredNorm() * steepness_;
  }

  // How far the time lies outside the two. It is convex in the time.
  double excess() const { return excess_; }
  double slope() const { return slope_; }
  double miss() const { return excess_ / steepness_; }

  Lengths lengths() const {
    const double sine_squared = half_last_.y() * half_last_.y();
    const double last = 2 * angle_of(half_last_);
    const double first =
        bearing_ - std::atan(2 * half_last_.x() * half_last_.y() / (1 + 2 * sine_squared));
    if (sine_squared < 0.1) return {first, 0, last};
    // Near a half turn the distance says little about the arcs, so they take up the spare time.
    const double spare = time_ - first - last;
    const double share = (1 + 8 * sine_squared) / (12 * sine_squared);
    return {first + (1 - share) * spare, 0, last + share * spare};
  }

 private:
  double time_;
  double bearing_;
  double branch_;
  Vector half_last_;
  double excess_;
  double steepness_;
  double slope_;
};

void offer_two_turns(const View& view, TimeSpan times, Earliest& earliest) {
  times = times & earliest.wanted() & TimeSpan{0, 3 * pi};
  if (times.empty()) return;
  times = times & view.while_within(3, view.to_goal()) & view.while_left_of({-1, 0});
  if (times.empty()) return;

  const double precision = root_precision * (1 + view.distance);
  double time = times.to;
  for (int step = 0; step < 100; ++step) {
    const TwoTurns path(view, time);
    if (path.miss() < -precision) return;
    if (path.miss() <= precision) {
      const Lengths lengths = path.lengths();
      if (lengths[0] >= 0) earliest.offer(view, Word::LSR, lengths);
      return;
    }
    if (path.slope() <= 0 || time == times.from) return;
    time = std::max(time - path.excess() / path.slope(), times.from);
  }
}

}  // namespace

void offer_free_words(const Views& views, Earliest& earliest) {
  const View& view = views[0];
  const TimeSpan times{view.intercept_time(view.goal) * (1 - 1e-9), infinity};
  if (times.from == infinity) return;
  // The side on which the goal is first usually leaves nothing to do for the other.
  const std::size_t first = view.goal.y() < view.wind.y() * times.from ? 1 : 0;
  for (const std::size_t i : {first, 1 - first}) {
    offer_cross_tangents(views[i], {}, times, earliest);
    offer_two_turns(views[1 - i], times, earliest);
  }
}

}  // namespace trochoid::detail::flight
