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
  V from;
  V to;
  V time;

  /// One step. Clears the lanes of `active` that have finished, and returns their paths.
  HWY_INLINE Candidate<V> step(typename V::Mask& active) {
    const CrossTangent<V> tangent = cross_tangent(centres.drifted(wind, time));
    const V turns = turns_towards(tangent.heading, nearby_heading);
    const V spare = mul_add(mul_sub(turns, 2.0, wraps), two_pi, left_turn) +
                    mul_sub(tangent.heading, 2.0, time - tangent.straight);
    const V delay = -spare * (tangent.norm / (tangent.norm + tangent.along.dot(wind)));
    const V next = min(max(time + delay, from), to);
    const V precision = mul_add(time, root_precision, root_precision);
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

/// Calls `found(lanes, root)` for each root in [from, to], where the circles must be apart.
template <class V, class Found>
HWY_INLINE void bracket_lsr_between(const View<V>& view, typename V::Mask active, V from, V to,
                                    Found& found) {
  const Point<V> centres = view.to_right_centre();
  const CrossTangent<V> early = cross_tangent(centres.drifted(view.wind, from));
  const CrossTangent<V> late = cross_tangent(centres.drifted(view.wind, to));
  // The heading swings one way, by less than pi, so the ends bound the wraps in between.
  const V late_turns = turns_towards(late.heading, early.heading);
  const V late_heading = mul_add(late_turns, two_pi, late.heading);
  const V early_wraps = wraps_at(early.heading, V(0.0), view.left_turn);
  const V late_wraps = wraps_at(late.heading, late_turns, view.left_turn);

  const V early_spare = mul_sub(early.heading, 2.0, from - early.straight + view.left_turn);
  const V late_spare = mul_sub(late_heading, 2.0, to - late.straight + view.left_turn);
  const V slack = view.slack(from);
  V wraps = max(min(early_wraps, late_wraps), ceil((late_spare + slack) * (-1 / two_pi)));
  const V most_wraps =
      min(max(early_wraps, late_wraps), floor((slack - early_spare) * (1 / two_pi)));

  // Each of the two arcs wraps at most once.
  for (int count = 0; count < 3; ++count, wraps = wraps + 1.0) {
    active = active && wraps <= most_wraps;
    // Some lane of a wide vector usually has a first root, and guessing wrong costs more than it.
    if ((count > 0 || V::size <= 2) && !active.any()) return;

    // The first guess is the cubic through both ends of time as a function of spare time.
    const V rise = max(late_spare - early_spare, root_precision);
    const V share = -mul_add(wraps, two_pi, early_spare) / rise;
    const V early_bend =
        rise * early.norm / (early.norm + early.along.dot(view.wind)) - (to - from);
    const V late_bend = rise * late.norm / (late.norm + late.along.dot(view.wind)) - (to - from);
    const V bend = (1.0 - share) * mul_sub(share, early_bend + late_bend, early_bend);
    const V guess = min(max(mul_add(share, to - from + bend, from), from), to);
    found(active, LsrRoot<V>{centres, view.wind, view.left_turn, wraps,
                             (early.heading + late_heading) * 0.5, from, to, guess});
  }
}

/// Calls `found(lanes, root)` for each root before `best_time`.
template <class V, class Found>
HWY_INLINE void bracket_lsr(const View<V>& view, V best_time,
                            Found& found) {
  // The circles overlap for one interval of time at most. Within the slack they count as touching.
  const Point<V> centres = view.to_right_centre();
  const V touching = 2.0 - view.slack(view.earliest);
  const V passing = centres.cross(view.wind);
  const V discriminant = mul_sub(passing, passing, touching * touching * view.wind_squared);
  const V half_overlap = sqrt(max(discriminant, 0.0));
  const V per_wind_squared = 1.0 / view.wind_squared;
  const V overlap_begins = (centres.dot(view.wind) - half_overlap) * per_wind_squared;
  const V overlap_ends = (centres.dot(view.wind) + half_overlap) * per_wind_squared;
  const auto interrupted =
      discriminant > 0.0 && overlap_begins < best_time && overlap_ends > view.earliest;

  const auto before = !interrupted || overlap_begins >= view.earliest;
  const auto after = interrupted && overlap_ends <= best_time;
  // The second pass is only for lanes with an interval on both sides of the overlap.
  bracket_lsr_between(view, before || after,
                      select(before, view.earliest, overlap_ends),
                      select(before && interrupted, overlap_begins, best_time), found);
  const auto both = before && after;
  if (HWY_UNLIKELY(both.any())) bracket_lsr_between(view, both, overlap_ends, best_time, found);
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
