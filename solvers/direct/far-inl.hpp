// A goal that is not close seldom needs a search among words. Turn the short way to the heading
// that would intercept it, and the short way from there to its heading. Then swing the straight
// until the path arrives. If neither turn ends up above half a circle, and the straight does not
// point away from the goal over the ground, no path is faster (docs/method.md).

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// Whether interception takes long enough for an attempt to pay. Closer in, too many fail.
template <class V>
HWY_INLINE typename V::Mask looks_far(Point<V> goal, Point<V> wind) {
  constexpr double time = 3;
  return goal.drifted(wind, time).length_squared() > time * time;
}

/// The same angle in [-pi, pi].
template <class V>
HWY_INLINE V short_way(V angle) {
  return mul_sub(round(angle * (1 / two_pi)), two_pi, angle);
}

/// The angle from one unit vector to another, to 0.01, without a division.
template <class V>
HWY_INLINE V rough_turn(Point<V> from, Point<V> to) {
  const V sine = abs(from.cross(to));
  const V size = mul_sub(from.dot(to), mul_add(mul_add(sine, 0.33, -0.89), sine, pi / 2), pi / 2);
  return copy_sign(size, from.cross(to));
}

/// A turn, a straight and a turn, or with a free heading no last turn. The axes may point any way.
template <class V, bool free_heading = false>
struct FarPath {
  Point<V> goal;
  Point<V> wind;
  Point<V> nose;
  Point<V> goal_nose;

  /// The straight's direction, and the swing to the left that it needs.
  Point<V> along;
  V swing;
  /// Positive if a swing was too wide for the series that turned `along` by it.
  V overswing;
  /// Positive to the left, and without that swing.
  V first_turn;
  V last_turn;
  /// Right only after `fine_step`.
  V time;

  static HWY_INLINE V arc_at_goal(V turn) { return free_heading ? 0.0 : abs(turn); }

  /// Finds the swing by Halley's method on the distance by which the path passes the goal.
  /// Returns the time that the path will then take.
  HWY_INLINE V measure(V first, V last) {
    const V first_side = copy_sign(V(1.0), first);
    const V last_side = free_heading ? 0.0 : copy_sign(V(1.0), last);
    const V crossing = first_side - last_side;
    const V turning = abs(first) + arc_at_goal(last);
    // Between the centres of the turns, once the goal has drifted for as long as both take.
    const Point<V> gap = goal.drifted(nose.to_left(), first_side)
                             .drifted(goal_nose.to_left(), -last_side)
                             .drifted(wind, turning);
    const V ahead = along.dot(gap);
    const V tailwind = along.dot(wind);
    const V per_closing = 1.0 / (1.0 + tailwind);

    // The miss times the ground speed. Its first two derivatives are -ahead and -bend.
    const V miss = mul_add(tailwind, crossing, (along + wind).cross(gap) + crossing);
    const V bend = mul_sub(tailwind, crossing, along.cross(gap));
    swing = miss * ahead / mul_add(miss, 0.5 * bend, ahead * ahead);
    // The time is at a maximum where the miss is zero, so the swing adds to it in second order.
    return mul_add(0.5 * miss * per_closing * per_closing, swing,
                   mul_add(ahead, per_closing, turning));
  }

  /// Makes the swing, and finds the next.
  template <int terms>
  HWY_INLINE V step() {
    along = along.rotated(unit_near_zero<terms>(swing));
    first_turn = first_turn + swing;
    last_turn = last_turn - swing;
    overswing = max(overswing, abs(swing) - series_range<terms>);
    return measure(first_turn, last_turn);
  }

  HWY_INLINE void coarse_step() { step<8>(); }
  HWY_INLINE void fine_step() { time = step<4>(); }

  /// The lanes whose path has converged and is the fastest of all. A segment that nearly vanishes,
  /// or a turn of nearly half a circle, means that two words may tie, which is left to the six
  /// words.
  HWY_INLINE typename V::Mask optimal() const {
    constexpr double settled_swing = 2e-5;  // Its cube is below `root_precision`.
    constexpr double margin = 2 * settled_swing;
    const V closing = 1.0 + along.dot(wind);
    const V straight = time - (abs(first_turn) + arc_at_goal(last_turn));
    const V other_turn = free_heading ? first_turn : last_turn;
    // Halley's method settles more slowly where the straight gains little on the goal.
    return abs(swing) <= min(closing * min(straight, 1.0), 2.0) * settled_swing &&
           overswing <= 0.0 && min(straight, along.dot(goal)) > margin &&
           min(abs(first_turn), abs(other_turn)) > margin &&
           max(abs(first_turn), abs(other_turn)) < pi - margin;
  }

  HWY_INLINE Candidate<V> candidate() const {
    const V first = abs(first_turn + swing);
    const V last = arc_at_goal(last_turn - swing);
    return {first, time - (first + last), last, time};
  }

  HWY_INLINE V word() const {
    const auto number = [](Word word) { return static_cast<double>(word); };
    const auto ends_left = (free_heading ? first_turn : last_turn) > 0.0;
    return select(first_turn > 0.0, select(ends_left, number(Word::LSL), number(Word::LSR)),
                  select(ends_left, number(Word::RSL), number(Word::RSR)));
  }
};

/// Aims the straight to intercept the goal, by the pilot's wind triangle.
template <bool free_heading = false, class V>
HWY_INLINE FarPath<V, free_heading> aim_far_path(Point<V> goal, Point<V> wind,
                                                 const Direction<V>& from, const Direction<V>& to) {
  const V distance_squared = goal.length_squared();
  const V per_square = 1.0 / distance_squared;
  const V crosswind = goal.cross(wind);
  const V forward = sqrt(mul_sub(crosswind, crosswind, distance_squared));
  const Point<V> along =
      Point<V>{goal.x * per_square, goal.y * per_square}.rotated({forward, -crosswind});
  FarPath<V, free_heading> path;
  path.goal = goal;
  path.wind = wind;
  path.nose = from.unit;
  path.goal_nose = to.unit;
  path.time = 0.0;
  path.along = along;
  path.overswing = 0.0;
  // The first swing need not wait for the arctangent.
  path.measure(rough_turn(from.unit, along), rough_turn(along, to.unit));
  const V heading = angle_of(along);
  path.first_turn = short_way(heading - from.angle);
  path.last_turn = short_way(to.angle - heading);
  return path;
}

template <bool free_heading = false, class V>
HWY_INLINE FarPath<V, free_heading> aim_far_path(const Scaled<V>& problem) {
  return aim_far_path<free_heading, V>(
      problem.goal, problem.wind, problem.nose,
      {problem.nose.unit.rotated(problem.turn.unit), problem.nose.angle + problem.turn.angle});
}

/// Takes each step for all the paths in turn, so that the processor can overlap them.
template <class V>
HWY_INLINE void converge(std::span<FarPath<V>> paths) {
  // Each step cubes the error. The few paths that need a third are left to the six words.
  for (FarPath<V>& path : paths) path.coarse_step();
  for (FarPath<V>& path : paths) path.fine_step();
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
