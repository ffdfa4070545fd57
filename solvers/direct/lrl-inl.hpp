// LRL as a function of u, half its middle arc. The outer centres must be 4 sin u apart at the time
// 4u - right_turn. The excess distance is convex in u, and only its later root can be optimal, so
// Newton's method from the right either reaches that root or shows that there is none
// (docs/method.md).

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

template <class V>
struct LrlRoot {
  /// Between the outer centres at u = 0, and its change for each unit of u.
  Point<V> centres;
  Point<V> drift;
  V right_turn;
  V least_half_arc;
  V half_arc;

  HWY_INLINE Candidate<V> candidate(typename V::Mask at_root) const {
    const V unwrapped = angle_of(centres.drifted(drift, half_arc)) + half_arc;
    const V first = select(unwrapped >= two_pi, unwrapped - two_pi, unwrapped);
    const V middle = 2.0 * half_arc;
    const V last = middle - right_turn - first;
    return {first, middle, last, select(at_root && last >= 0.0, first + middle + last, infinity)};
  }
};

/// Newton's progress towards that root.
template <class V>
struct LrlSearch {
  // Even at a double root each step halves the error, and 1e-7 is close enough there.
  static constexpr int max_steps = 40;

  LrlRoot<V> root;
  typename V::Mask active;
  typename V::Mask found;

  /// Lanes that have finished stay as they are, so a step too many does no harm.
  HWY_INLINE void step() {
    const Point<V> gap = root.centres.drifted(root.drift, root.half_arc);
    const V distance = sqrt(gap.length_squared());
    const Point<V> turned = unit_near_zero(root.half_arc - pi / 2);  // (sin u, -cos u)
    const V excess = mul_sub(turned.x, 4.0, distance);
    const V scaled_slope = mul_add(4.0 * turned.y, distance, -gap.dot(root.drift));
    const V change = excess * distance / scaled_slope;
    root.half_arc = select(active, root.half_arc - change, root.half_arc);

    // The second derivative is below 4 + 16 / distance, which bounds the error left by this step.
    const auto converged =
        change * change * mul_add(distance, 2.0, 8.0) <= root_precision * distance;
    const auto possible = active && scaled_slope > 0.0 && root.half_arc >= root.least_half_arc;
    active = possible && !converged && excess > 0.0;
    found = found || (possible && converged);
  }

  HWY_INLINE Candidate<V> candidate() const { return root.candidate(found); }
};

/// Starts from the slowest path that could beat `time`.
template <class V>
HWY_INLINE LrlSearch<V> lrl_search(const View<V>& view, V time, typename V::Mask lanes) {
  return {{view.to_left_centre().drifted(view.wind, -view.right_turn),
           {4.0 * view.wind.x, 4.0 * view.wind.y},
           view.right_turn,
           max(0.5 * view.right_turn, 0.25 * (view.earliest + view.right_turn)),
           min((time + view.right_turn) * 0.25, pi)},
          lanes,
          V::Mask::none()};
}

/// False where there is no time for three turns, or the outer centres are never within 4 radii.
template <class V>
HWY_INLINE typename V::Mask lrl_may_win(const View<V>& view, V best_time) {
  const V from = max(view.earliest, view.right_turn);
  const V to = min(best_time, 2 * two_pi - view.right_turn);
  const Point<V> centres = view.to_left_centre();
  const V closest = min(max(centres.dot(view.wind) * view.per_wind_squared, from), to);
  return from < to && centres.drifted(view.wind, closest).length_squared() <= 16.0;
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
