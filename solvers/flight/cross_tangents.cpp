// A left turn and a straight that passes `offset` radii to the left of a drifting point: through
// the goal itself (offset 1 from the first centre's line), or onto the goal's right turn (2). The
// spare time, T - length(T), is concave in any wind, but for jumps of 2 pi where an arc wraps
// round. The goal comes into reach where it rises through zero, and Newton's method climbs to that
// root from the left, or shows that there is none.
#include <algorithm>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// The angle from one unit vector to another. Newton's later steps need no arctangent.
double swing(const Vector& from, const Vector& to) {
  const double sine = cross(from, to);
  const double cosine = from.dot(to);
  if (std::abs(sine) > 0.01 || cosine < 0) return std::atan2(sine, cosine);
  const double square = sine * sine;
  return sine * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112))));
}

class CrossTangents {
 public:
  CrossTangents(const View& view, Earliest& earliest)
      : view_(view),
        offset_(view.free_heading ? 1 : 2),
        target_(view.free_heading ? view.to_goal() : view.to_right_centre()),
        size_(1 + target_.norm()),
        earliest_(earliest) {}

  // There is no tangent while the target is inside the circle, which can cut the times in two.
  void search(Interval times) const {
    const Interval inside = view_.while_within(offset_, target_);
    if (inside.empty()) return search_window(times);
    search_window(times & Interval{0, inside.from});
    search_window(times & Interval{inside.to, infinity});
  }

 private:
  // At a double root each step only halves the error.
  static constexpr int max_steps = 100;

  struct Tangent {
    double time;
    Vector nose;
    double heading;  // Continuous throughout a window, in which it swings by less than pi.
    double time_to_turn;
    double slope;  // Of the spare time: 1 plus the tailwind on the straight.
  };

  Tangent at(double time, const Vector& nearby_nose, double nearby_heading) const {
    const Vector target = target_ - view_.wind * time;
    const double norm = std::max(target.squaredNorm(), offset_ * offset_);
    const double straight = std::sqrt(norm - offset_ * offset_);
    const Vector nose = (straight * target + offset_ * to_left(target)) / norm;
    return {time, nose, nearby_heading + swing(nearby_nose, nose), time_less(straight, time),
            ((nose + view_.wind).squaredNorm() + view_.headway) / 2};
  }

  // In a wind near the airspeed, the straight can be far longer than the distance to the goal.
  double time_less(double straight, double time) const {
    if (time < 100 * size_) return time - straight;
    const double squares = (view_.headway * time + 2 * target_.dot(view_.wind)) * time -
                           target_.squaredNorm() + offset_ * offset_;
    return squares / (time + straight);
  }

  // The arcs sum to offset * heading + this, until one of them wraps round.
  double wraps(const Tangent& tangent) const {
    const double last = view_.free_heading ? 0 : wrap_turn(tangent.heading - view_.left_turn);
    return wrap_turn(tangent.heading) + last - offset_ * tangent.heading;
  }

  void search_window(Interval window) const {
    window = window & earliest_.possible();
    if (window.empty()) return;
    const Tangent early = at(window.from, {1, 0}, 0);
    const Tangent late = at(window.to, early.nose, early.heading);
    const auto [least, most] = std::minmax({wraps(early), wraps(late)});
    for (int circles = 0; least + circles * two_pi < most + pi; ++circles) {
      climb(early, late, least + circles * two_pi);
    }
  }

  void climb(Tangent tangent, const Tangent& late, double wraps) const {
    const auto spare = [&](const Tangent& at) {
      return at.time_to_turn - offset_ * at.heading - wraps;
    };
    // A concave function lies below its tangents, so those at both ends fall short of the root.
    const double bound = late.slope > 0 ? late.time - spare(late) / late.slope : 0;
    for (int step = 0; step < max_steps; ++step) {
      const double precision =
          root_precision * (size_ + std::min(std::abs(view_.headway), 1.0) * tangent.time);
      if (spare(tangent) >= -precision) {
        if (step > 0 || spare(tangent) <= precision) offer(tangent, wraps);
        return;
      }
      const double next = std::max(tangent.time - spare(tangent) / tangent.slope, bound);
      if (tangent.slope <= 0 || next > late.time) return;
      tangent = at(next, tangent.nose, tangent.heading);
    }
  }

  void offer(const Tangent& tangent, double wraps) const {
    const double arcs = offset_ * tangent.heading + wraps;
    const double first = view_.free_heading ? arcs : wrap_turn(tangent.heading);
    if (first < 0 || first > arcs) return;
    earliest_.offer(view_, view_.free_heading ? Word::LSL : Word::LSR,
                    {first, std::max(0.0, tangent.time - arcs), arcs - first});
  }

  const View& view_;
  double offset_;
  Vector target_;
  double size_;
  Earliest& earliest_;
};

}  // namespace

void offer_cross_tangents(const View& view, Interval times, Earliest& earliest) {
  CrossTangents(view, earliest).search(times);
}

}  // namespace trochoid::detail::flight
