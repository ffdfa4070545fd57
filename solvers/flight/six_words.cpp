// The six words in any wind, and from any time on. The equations are those of docs/method.md, but a
// word may now have no root, or two. Only the one at which the goal comes into reach is wanted.
#include <algorithm>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// Its heading stays a vector until it has won, so that the loser costs no arctangent.
struct Lsl {
  double turn;
  double straight;
  Vector along;

  double time() const { return turn + straight; }
};

Lsl lsl_turning(const View& view, double turn) {
  const Vector gap = view.to_left_centre() - view.wind * turn;
  const double straight = view.intercept_time(gap);
  return {turn, straight, gap - view.wind * straight};
}

// The straight's heading must lie within the turn. With one more circle it always does.
Lsl earliest_lsl(const View& view, double from) {
  Lsl lsl = lsl_turning(view, view.left_turn);
  const bool after_start = lsl.along.y() > 0;
  const bool before_goal = cross(lsl.along, view.goal_nose) > 0;
  const bool fits = view.left_turn > pi ? after_start || before_goal : after_start && before_goal;
  if (!fits || lsl.time() < from || lsl.straight == infinity) {
    lsl = lsl_turning(view, view.left_turn + two_pi);
  }
  if (lsl.time() < from) lsl.straight = infinity;
  return lsl;
}

void offer_lsl_or_rsr(const Views& views, Earliest& earliest) {
  const Lsl left = earliest_lsl(views[0], earliest.wanted().from);
  const Lsl right = earliest_lsl(views[1], earliest.wanted().from);
  const std::size_t winner = right.time() < left.time() ? 1 : 0;
  const Lsl& lsl = winner == 0 ? left : right;
  if (lsl.straight == infinity) return;
  const double first = std::min(wrap_turn(angle_of(lsl.along)), lsl.turn);
  earliest.offer(views[winner], Word::LSL, {first, lsl.straight, lsl.turn - first});
}

// With a middle arc of 2u, the outer centres must be 4 sin u apart at the time 4u - right_turn.
// The excess distance is convex in u, and the goal comes into reach at its later root.
void offer_lrl(const View& view, Earliest& earliest) {
  Interval times = earliest.possible() & Interval{view.right_turn, 2 * two_pi - view.right_turn};
  if (times.empty()) return;
  times = times & view.while_within(4 + 1e-9, view.to_left_centre());
  if (times.empty()) return;

  const double precision = root_precision * (1 + view.goal.norm());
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

}  // namespace

void offer_six_words(const Views& views, Earliest& earliest) {
  if (earliest.possible().empty()) return;
  offer_lsl_or_rsr(views, earliest);
  for (const View& view : views) offer_cross_tangents(view, {}, earliest);
  for (const View& view : views) offer_lrl(view, earliest);
}

}  // namespace trochoid::detail::flight
