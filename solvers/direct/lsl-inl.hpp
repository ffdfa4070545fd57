// LSL in closed form. The total turn is known, so the straight solves a quadratic, and the path
// exists if the straight's heading lies within that turn. With one more circle it always does.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// The heading stays a vector until the path has won, so that losers cost no arctangent.
template <class V>
struct Lsl {
  V turn;
  V straight;
  Point<V> along;

  HWY_INLINE V time() const { return turn + straight; }

  HWY_INLINE Candidate<V> candidate() const {
    const V first = min(angle_of(along), turn);
    return {first, straight, turn - first, time()};
  }
};

template <class V>
HWY_INLINE Lsl<V> select(typename V::Mask mask, const Lsl<V>& yes, const Lsl<V>& no) {
  return {select(mask, yes.turn, no.turn), select(mask, yes.straight, no.straight),
          select(mask, yes.along, no.along)};
}

template <class V>
HWY_INLINE Lsl<V> lsl_with_turn(const View<V>& view, V turn) {
  const Point<V> gap = view.to_left_centre().drifted(view.wind, turn);
  const V straight = view.intercept_time(gap);
  return {turn, straight, gap.drifted(view.wind, straight)};
}

/// Rounding can push a vanishing arc below zero, so the path that flies its straight along `nose`
/// is tried outright. It replaces `best` where it arrives within the slack and is faster.
template <class V>
HWY_INLINE Lsl<V> with_vanished_arc(const View<V>& view, Point<V> gap, Point<V> nose, V slack,
                                    const Lsl<V>& best) {
  const Point<V> velocity = nose + view.wind;
  const V straight = max(gap.dot(velocity) / velocity.length_squared(), 0.0);
  const auto arrives = gap.drifted(velocity, straight).length_squared() <= slack * slack;
  const Lsl<V> path{view.left_turn, straight, nose};
  return select(arrives && path.time() < best.time(), path, best);
}

template <class V>
HWY_INLINE Lsl<V> solve_lsl(const View<V>& view) {
  const Lsl<V> short_way = lsl_with_turn(view, view.left_turn);
  const auto after_start = short_way.along.y > 0.0;
  const auto before_goal = short_way.along.cross(view.goal_nose) > 0.0;
  const auto fits =
      (after_start && before_goal) || (view.left_turn > pi && (after_start || before_goal));
  const Lsl<V> best = select(fits, short_way, lsl_with_turn(view, view.left_turn + two_pi));

  // Ground speeds are below 2, so a larger cross product means a miss beyond the slack.
  const Point<V> start_nose{1.0, 0.0};
  const Point<V> gap = view.to_left_centre().drifted(view.wind, view.left_turn);
  const V slack = view.slack(short_way.time());
  const V off_line =
      min(abs(gap.cross(start_nose + view.wind)), abs(gap.cross(view.goal_nose + view.wind)));
  const auto on_edge = !fits && off_line <= 2.0 * slack;
  if (HWY_LIKELY(!on_edge.any())) return best;
  const Lsl<V> straight_first = with_vanished_arc(view, gap, start_nose, slack, best);
  return select(on_edge, with_vanished_arc(view, gap, view.goal_nose, slack, straight_first), best);
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
