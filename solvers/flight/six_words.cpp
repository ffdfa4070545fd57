// The six words in any wind, and from any time on. The equations are those of docs/method.md, but a
// word may now have no root, or two. Only the one at which the goal comes into reach is wanted.
#include <algorithm>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// LSL with this much turning, whether or not the straight's heading lies within the turn.
struct Lsl {
  double turn;
  double straight;
  Vector along;

  Lsl(const View& view, double whole_turn) : turn(whole_turn) {
    const Vector gap = view.to_left_centre() - view.wind * turn;
    straight = view.intercept_time(gap);
    along = gap - view.wind * straight;
  }

  double time() const { return turn + straight; }

  void offer(const View& view, Earliest& earliest) const {
    if (!(time() < earliest.wanted().to)) return;
    const double first = std::min(wrap_turn(angle_of(along)), turn);
    earliest.offer(view, Word::LSL, {first, straight, turn - first});
  }
};

bool within_left_turn(const View& view, const Vector& direction) {
  const bool after_start = direction.y() > 0;
  const bool before_goal = cross(direction, view.goal_nose) > 0;
  return view.left_turn > pi ? after_start || before_goal : after_start && before_goal;
}

// With a middle arc of 2u, the outer centres must be 4 sin u apart at the time 4u - right_turn.
// The excess distance is convex in u, and the goal comes into reach at its later root.
void offer_lrl(const View& view, TimeSpan times, Earliest& earliest) {
  times = times & earliest.wanted() & TimeSpan{0, 2 * two_pi - view.right_turn};
  if (times.empty()) return;
  times = times & view.while_within(4 + 1e-9, view.to_left_centre());
  if (times.empty()) return;

  const double precision = root_precision * (1 + view.distance);
  double half_arc = (times.to + view.right_turn) / 4;
  for (int step = 0; step < 100; ++step) {
    const Vector centres = view.to_left_centre() - view.wind * (4 * half_arc - view.right_turn);
    const Vector half = unit(half_arc);
    const double excess = centres.norm() - 4 * half.y();
    if (excess <= precision) {
      const double first = wrap_turn(angle_of(centres) + half_arc);
      const double last = 2 * half_arc - view.right_turn - first;
      const bool at_root = step > 0 || excess >= -precision;
      if (at_root && last >= 0) earliest.offer(view, Word::LRL, {first, 2 * half_arc, last});
      return;
    }
    const double slope = -4 * (centres.dot(view.wind) / centres.norm() + half.x());
    half_arc -= excess / slope;
    if (!(slope > 0) || 4 * half_arc - view.right_turn < times.from) return;
  }
}

// Every path with the view's net left turn. None beats that LSL, and if it exists, that is all.
void offer_net_left_turn(const View& view, const View& mirror, const Lsl& lsl, Earliest& earliest) {
  if (!(lsl.time() < earliest.wanted().to)) return;
  if (within_left_turn(view, lsl.along) && lsl.time() >= earliest.wanted().from) {
    return lsl.offer(view, earliest);
  }
  const TimeSpan times{std::max(lsl.turn, lsl.time() * (1 - 1e-9)), infinity};
  offer_cross_tangents(view, {view.left_turn, view.left_bisector}, times, earliest);
  offer_cross_tangents(mirror, {-mirror.right_turn, mirror.right_bisector}, times, earliest);
  offer_lrl(mirror, times, earliest);
}

}  // namespace

void offer_six_words(const Views& views, Earliest& earliest) {
  const std::array lsl{Lsl(views[0], views[0].left_turn), Lsl(views[1], views[1].left_turn)};
  const std::size_t likelier = lsl[1].time() < lsl[0].time() ? 1 : 0;
  for (const std::size_t i : {likelier, 1 - likelier}) {
    offer_net_left_turn(views[i], views[1 - i], lsl[i], earliest);
  }
  // With one more circle, the straight's heading always lies within the turn.
  for (const std::size_t i : {likelier, 1 - likelier}) {
    if (lsl[i].time() >= earliest.wanted().to) continue;
    Lsl(views[i], views[i].left_turn + two_pi).offer(views[i], earliest);
  }
}

}  // namespace trochoid::detail::flight
