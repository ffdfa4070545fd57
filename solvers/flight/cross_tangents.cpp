// A left turn, and a straight that leads to a drifting target: to the goal itself, or to the goal's
// right turn. The spare time, T - length(T), is concave in any wind. The goal comes into reach
// where it rises through zero, so Newton's method climbs to that root from the left, or shows that
// there is none.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// The angle from one unit vector to another. Newton's later steps need no arctangent.
double swing(const Vector& from, const Vector& to) {
  const double sine = cross(from, to);
  const double cosine = from.dot(to);
  if (std::abs(sine) > 0.05 || cosine < 0) return std::atan2(sine, cosine);
  const double x = sine * sine;
  const double tail = 5.0 / 112 + x * (35.0 / 1152 + x * (63.0 / 2816));
  return sine + sine * x * ((1.0 / 6 + x * (3.0 / 40)) + x * x * tail);
}

class CrossTangents {
 public:
  CrossTangents(const View& view, const NetTurn& net, Earliest& earliest)
      : view_(view),
        net_(net),
        reach_(view.reach()),
        target_(view.target()),
        size_(1 + std::abs(target_.x()) + std::abs(target_.y())),
        earliest_(earliest) {}

  // There is no tangent while the target is inside the circle, which can cut the times in two.
  void search(TimeSpan times) const {
    const TimeSpan inside = view_.while_within(reach_, target_);
    if ((inside & times).empty()) return climb(times);
    climb(times & TimeSpan{0, inside.from});
    climb(times & TimeSpan{inside.to, infinity} & earliest_.wanted());
  }

 private:
  // At a double root each step only halves the error.
  static constexpr int max_steps = 100;

  void climb(TimeSpan window) const {
    if (window.empty()) return;
    double time = window.from;
    // The straight is up to half a turn left of the bisector if the goal is ahead, and from a
    // quarter to a whole turn if it is behind. That tells how to unwrap its heading.
    const double ahead = std::copysign(1.0, net_.bisector.dot(view_.goal - view_.wind * time));
    Vector nose = ahead / std::numbers::sqrt2 * (net_.bisector + to_left(net_.bisector));
    double heading = net_.angle / 2 + 3 * pi / 4 - ahead * pi / 2;

    for (int step = 0; step < max_steps; ++step) {
      const Vector target = target_ - view_.wind * time;
      const double norm = std::max(target.squaredNorm(), reach_ * reach_);
      const double straight = std::sqrt(norm - reach_ * reach_);
      const Vector next_nose = (straight * target + reach_ * to_left(target)) * (1 / norm);
      heading += swing(nose, next_nose);
      nose = next_nose;

      const double spare = time_less(straight, time) - (reach_ * heading - net_.angle);
      const double precision =
          root_precision * (size_ + std::min(std::abs(view_.headway), 1.0) * time);
      if (spare >= -precision) {
        if (step > 0 || spare <= precision) offer(time, heading);
        return;
      }
      // 1 plus the tailwind on the straight, in a form that stays exact as it nears zero.
      const double slope = ((nose + view_.wind).squaredNorm() + view_.headway) / 2;
      const double delay = -spare / slope;
      time += delay;
      if (slope <= 0 || time > window.to) return;
      // A small step is taken to first order, which saves finding the tangent again.
      const double turned = delay * (cross(view_.wind, nose) / straight);
      const double moved = (straight + 2) * std::abs(turned) + (1 + view_.wind_speed) * delay;
      if (std::abs(turned) * moved <= precision && delay < straight * 1e-3) {
        return offer(time, heading + turned);
      }
    }
  }

  // In a wind near the airspeed, the straight can be far longer than the distance to the goal.
  double time_less(double straight, double time) const {
    if (time < 10 * size_) return time - straight;
    const double squares = (view_.headway * time + 2 * target_.dot(view_.wind)) * time -
                           target_.squaredNorm() + reach_ * reach_;
    return squares / (time + straight);
  }

  void offer(double time, double first) const {
    const double last = view_.free_heading ? 0 : first - net_.angle;
    if (first < 0 || last < 0) return;
    earliest_.offer(view_, view_.free_heading ? Word::LSL : Word::LSR,
                    {first, std::max(0.0, time - first - last), last});
  }

  const View& view_;
  const NetTurn& net_;
  double reach_;
  Vector target_;
  double size_;
  Earliest& earliest_;
};

}  // namespace

void offer_cross_tangents(const View& view, const NetTurn& net, TimeSpan times,
                          Earliest& earliest) {
  times = times & earliest.wanted() & view.while_left_of(net.bisector);
  if (!times.empty()) CrossTangents(view, net, earliest).search(times);
}

}  // namespace trochoid::detail::flight
