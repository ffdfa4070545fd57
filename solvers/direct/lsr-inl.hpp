// LSR as a function of the arrival time T. Wherever the two circles are apart, the spare time
// T - length(T) rises and is concave, but for jumps of 2 pi where an arc wraps round. So each count
// of wraps has at most one root there, and Newton's method cannot miss it (docs/method.md).

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// The straight that leaves a left turn and joins a right turn whose centre is at `centres`.
template <class V>
struct CrossTangent {
  V straight;
  /// The straight's direction, with length `norm`.
  Point<V> along;
  V norm;
  V heading;

  /// The spare time's slope is 1 plus the tailwind on the straight.
  HWY_INLINE V inverse_slope(Point<V> wind) const { return norm / (norm + along.dot(wind)); }
};

template <class V>
HWY_INLINE CrossTangent<V> cross_tangent(Point<V> centres) {
  const V norm = max(centres.length_squared(), 4.0);
  const V straight = sqrt(norm - 4.0);
  const Point<V> along{mul_add(centres.x, straight, -2.0 * centres.y),
                       mul_add(centres.y, straight, 2.0 * centres.x)};
  return {straight, along, norm, angle_of(along)};
}

/// Whole turns that bring `heading` within pi of `nearby`.
template <class V>
HWY_INLINE V turns_towards(V heading, V nearby) {
  return round((nearby - heading) * (1 / two_pi));
}

/// How often the two arcs have wrapped round when the heading is `heading` plus `turns`.
template <class V>
HWY_INLINE V wraps_at(V heading, V turns, V left_turn) {
  return mul_add(turns, 2.0, select(heading < left_turn, -1.0, 0.0));
}

/// A stretch of time in which the circles are apart. Empty where `from` exceeds `to`.
template <class V>
struct Window {
  V from;
  V to;

  HWY_INLINE typename V::Mask open() const { return from <= to; }
  HWY_INLINE V clamp(V time) const { return min(max(time, from), to); }
};

/// In one window, because each of the two arcs wraps once at most.
inline constexpr int max_lsr_roots = 3;

/// One bracketed root, and Newton's progress towards it.
template <class V>
struct LsrRoot {
  // From a guess in the bracket, each step at worst doubles the distance from the circles, and the
  // slope falls from 2 to no less than 1e-6 on the way.
  static constexpr int max_steps = 40;

  Point<V> centres;
  Point<V> wind;
  V left_turn;
  V wraps;
  /// Within pi/2 of the heading throughout the bracket.
  V nearby_heading;
  Window<V> window;
  V time;

  /// One step. Clears the lanes of `active` that have finished, and returns their paths.
  HWY_INLINE Candidate<V> step(typename V::Mask& active) {
    const CrossTangent<V> tangent = cross_tangent(centres.drifted(wind, time));
    const V turns = turns_towards(tangent.heading, nearby_heading);
    const V spare = mul_add(mul_sub(turns, 2.0, wraps), two_pi, left_turn) +
                    mul_sub(tangent.heading, 2.0, time - tangent.straight);
    const V delay = -spare * tangent.inverse_slope(wind);
    const V next = window.clamp(time + delay);
    const V precision = min(mul_add(time, root_precision, root_precision),
                            mul_add(time, long_flight_precision, relative_slack));
    const auto settled = abs(spare) <= precision || equal(next, time);
    time = next;

    // A small step is taken to first order, which saves evaluating the tangent again.
    const V swing = delay * (wind.cross(tangent.along) / (tangent.norm * tangent.straight));
    const V stretch = mul_sub(swing, 2.0, delay + spare);
    const V second_order = abs(swing) * mul_add(tangent.straight + 2.0, abs(swing), abs(stretch));
    const auto small_step = second_order <= precision && tangent.straight + stretch >= 0.0;

    const V heading = tangent.heading + select(small_step, swing, 0.0);
    const V straight = tangent.straight + select(small_step, stretch, 0.0);
    // That step can carry the heading across the start's.
    const V carry = floor(heading * (1 / two_pi));
    const V first = mul_sub(carry, two_pi, heading);
    const V last = mul_sub(mul_sub(turns + carry, 2.0, wraps), two_pi, first - left_turn);
    const auto finished = active && (small_step || settled);
    active = active && !finished;
    const auto flyable = finished && first >= 0.0 && last >= 0.0;
    return {first, straight, last, select(flyable, first + straight + last, infinity)};
  }
};

/// The circles overlap for one stretch at most, which can cut the time before `best_time` in two.
/// The second window is open only where the first is too, which is rare.
template <class V>
HWY_INLINE std::array<Window<V>, 2> lsr_windows(const View<V>& view, V best_time) {
  const Point<V> centres = view.to_right_centre();
  const V touching = 2.0 - view.slack(view.earliest);
  const V passing = centres.cross(view.wind);
  const V discriminant = mul_sub(passing, passing, touching * touching * view.wind_squared);
  const V half_overlap = sqrt(max(discriminant, 0.0));
  const V overlap_begins = (centres.dot(view.wind) - half_overlap) * view.per_wind_squared;
  const V overlap_ends = (centres.dot(view.wind) + half_overlap) * view.per_wind_squared;
  const auto cut = discriminant > 0.0 && overlap_begins < best_time && overlap_ends > view.earliest;
  const auto cut_first = cut && overlap_begins < view.earliest;
  const auto cut_later = cut && !cut_first;
  return {{{select(cut_first, overlap_ends, view.earliest),
            select(cut_later, overlap_begins, best_time)},
           {select(cut_later, overlap_ends, infinity), best_time}}};
}

/// What LSR is like at one end of a window.
template <class V>
struct LsrEnd {
  V heading;
  /// The time less the straight.
  V time_to_turn;
  /// How the time grows with the spare time.
  V inverse_slope;
};

template <class V>
HWY_INLINE LsrEnd<V> lsr_at(const View<V>& view, V time) {
  const CrossTangent<V> tangent = cross_tangent(view.to_right_centre().drifted(view.wind, time));
  return {tangent.heading, time - tangent.straight, tangent.inverse_slope(view.wind)};
}

/// Calls `found(lanes, root)` for each root in the window, given its two ends. The ends are
/// computed side by side, so bracketing from one alone would leave the chain of operations as long.
template <class V, class Found>
HWY_INLINE void bracket_lsr(const View<V>& view, Window<V> window, const LsrEnd<V>& early,
                            const LsrEnd<V>& late, Found& found) {
  // The heading swings one way, by less than pi, so the ends bound the wraps in between.
  const V late_turns = turns_towards(late.heading, early.heading);
  const V late_heading = mul_add(late_turns, two_pi, late.heading);
  const V early_wraps = wraps_at(early.heading, V(0.0), view.left_turn);
  const V late_wraps = wraps_at(late.heading, late_turns, view.left_turn);

  const V early_spare = mul_sub(early.heading, 2.0, early.time_to_turn + view.left_turn);
  const V late_spare = mul_sub(late_heading, 2.0, late.time_to_turn + view.left_turn);
  const V slack = view.slack(window.from);
  V wraps = max(min(early_wraps, late_wraps), ceil((late_spare + slack) * (-1 / two_pi)));
  const V most_wraps =
      min(max(early_wraps, late_wraps), floor((slack - early_spare) * (1 / two_pi)));

  for (int count = 0; count < max_lsr_roots; ++count, wraps = wraps + 1.0) {
    const auto lanes = window.open() && wraps <= most_wraps;
    // Some lane of a wide vector usually has a first root, and a mispredicted branch costs more.
    if ((count > 0 || V::size <= 2) && !lanes.any()) return;

    // The first guess is the cubic through both ends of time as a function of spare time.
    const V width = window.to - window.from;
    const V rise = max(late_spare - early_spare, root_precision);
    const V share = -mul_add(wraps, two_pi, early_spare) / rise;
    const V early_bend = mul_add(rise, early.inverse_slope, -width);
    const V late_bend = mul_add(rise, late.inverse_slope, -width);
    const V bend = (1.0 - share) * mul_sub(share, early_bend + late_bend, early_bend);
    const V guess = window.clamp(mul_add(share, width + bend, window.from));
    found(lanes, LsrRoot<V>{view.to_right_centre(), view.wind, view.left_turn, wraps,
                            (early.heading + late_heading) * 0.5, window, guess});
  }
}

template <class V, class Found>
HWY_INLINE void bracket_lsr(const View<V>& view, Window<V> window, Found& found) {
  bracket_lsr(view, window, lsr_at(view, window.from), lsr_at(view, window.to), found);
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
