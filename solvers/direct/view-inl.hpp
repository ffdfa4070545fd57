// A problem as the words see it: from the start, along its heading, in radii and airspeeds. The
// mirrored view turns RSR, RSL and RLR into LSL, LSR and LRL, so three words need code.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

/// A `Problem` in each lane.
template <class V>
struct Inputs {
  Point<V> start;
  V start_heading;
  Point<V> goal;
  V goal_heading;
  Point<V> wind;
  V airspeed;
  V radius;
  V start_altitude;
  V goal_altitude;
};

/// A path in each lane. Its time is infinite in lanes that have none.
template <class V>
struct Candidate {
  V first;
  V middle;
  V last;
  V time;
};

/// Lanes hold a word as its number.
HWY_INLINE Word word_numbered(double number) { return static_cast<Word>(static_cast<int>(number)); }

/// A problem in radii and airspeeds, with the start at the origin.
template <class V>
struct Scaled {
  Point<V> goal;
  Point<V> wind;
  Direction<V> nose;
  /// From the start's heading to the goal's.
  Direction<V> turn;
  V coordinate_rounding;
};

template <class V>
struct View {
  Point<V> goal;
  Point<V> goal_nose;
  Point<V> wind;
  /// From the start's heading to the goal's, either way round, in [0, 2 pi].
  V left_turn;
  V right_turn;
  V wind_squared;
  V per_wind_squared;
  /// No path is faster than flying straight at the goal.
  V earliest;
  V coordinate_rounding;

  HWY_INLINE View mirrored() const {
    return {{goal.x, -goal.y},  {goal_nose.x, -goal_nose.y},
            {wind.x, -wind.y},  right_turn,
            left_turn,          wind_squared,
            per_wind_squared,   earliest,
            coordinate_rounding};
  }

  HWY_INLINE View mirrored_where(typename V::Mask mirror) const {
    const View image = mirrored();
    return {select(mirror, image.goal, goal),
            select(mirror, image.goal_nose, goal_nose),
            select(mirror, image.wind, wind),
            select(mirror, image.left_turn, left_turn),
            select(mirror, image.right_turn, right_turn),
            wind_squared,
            per_wind_squared,
            earliest,
            coordinate_rounding};
  }

  /// From the centre of the start's left turn to that of the goal's left or right turn.
  HWY_INLINE Point<V> to_left_centre() const {
    return {goal.x - goal_nose.y, goal.y + (goal_nose.x - 1.0)};
  }
  HWY_INLINE Point<V> to_right_centre() const {
    return {goal.x + goal_nose.y, goal.y - (goal_nose.x + 1.0)};
  }

  /// How long it takes, flying straight, to meet a point that starts at `target` and drifts.
  HWY_INLINE V intercept_time(Point<V> target) const {
    const V distance_squared = target.length_squared();
    const V closing = target.dot(wind);
    const V headway = 1.0 - wind_squared;
    const V sum = sqrt(mul_add(closing, closing, headway * distance_squared)) + abs(closing);
    // Two forms of one root of the quadratic, each free of cancellation on its side.
    return select(closing > 0.0, distance_squared, sum) / select(closing > 0.0, sum, headway);
  }

  /// The miss that still counts as arriving, for a path of this time.
  HWY_INLINE V slack(V time) const {
    const V trip = min(time, abs(goal.x) + abs(goal.y) + detour);
    return min(mul_add(trip, relative_slack, coordinate_rounding + relative_slack), max_slack);
  }
};

template <class V>
HWY_INLINE V largest_coordinate(const Inputs<V>& in) {
  return max(max(abs(in.start.x), abs(in.start.y)), max(abs(in.goal.x), abs(in.goal.y)));
}

/// From the start's heading to the goal's, give or take whole turns.
template <class V>
HWY_INLINE V change_of_heading(const Inputs<V>& in) {
  const V change = in.goal_heading - in.start_heading;
  const auto wound_up = max(abs(in.start_heading), abs(in.goal_heading)) > wound_up_heading;
  if (HWY_LIKELY(!wound_up.any())) return change;
  return select(wound_up,
                direction_of(in.goal_heading).angle - direction_of(in.start_heading).angle, change);
}

/// Given the directions of the start's heading, and of the turn from there to the goal's.
template <class V>
HWY_INLINE Scaled<V> scaled(const Inputs<V>& in, const Direction<V>& nose,
                            const Direction<V>& turn) {
  const V per_radius = 1.0 / in.radius;
  const V per_airspeed = 1.0 / in.airspeed;
  return {{(in.goal.x - in.start.x) * per_radius, (in.goal.y - in.start.y) * per_radius},
          {in.wind.x * per_airspeed, in.wind.y * per_airspeed},
          nose,
          turn,
          largest_coordinate(in) * per_radius * coordinate_slack};
}

template <class V>
HWY_INLINE Scaled<V> scaled(const Inputs<V>& in) {
  return scaled(in, direction_of(in.start_heading), direction_of(change_of_heading(in)));
}

template <class V>
HWY_INLINE View<V> view_of(const Scaled<V>& problem) {
  // A wind too faint to move anything stands in for still air, which then needs no special case.
  constexpr double faintest_wind = 1e-40;
  const Point<V> wind{select(abs(problem.wind.x) < faintest_wind, faintest_wind, problem.wind.x),
                      problem.wind.y};
  const Point<V> goal = problem.goal;
  const Point<V> nose = problem.nose.unit;
  const Direction<V> turn = problem.turn;

  View<V> view;
  // The earliest time does not depend on the axes, so it need not wait for the rotation.
  view.wind = wind;
  view.wind_squared = wind.length_squared();
  view.per_wind_squared = 1.0 / view.wind_squared;
  view.earliest = view.intercept_time(goal);
  view.goal = {nose.dot(goal), nose.cross(goal)};
  view.wind = {nose.dot(wind), nose.cross(wind)};
  view.goal_nose = turn.unit;
  view.left_turn = select(turn.angle < 0.0, two_pi, 0.0) + turn.angle;
  view.right_turn = select(turn.angle > 0.0, two_pi, 0.0) - turn.angle;
  view.coordinate_rounding = problem.coordinate_rounding;
  return view;
}

/// True only for valid problems, and for nearly all of them. `validate` decides the rest.
template <class V>
HWY_INLINE typename V::Mask plainly_valid(const Inputs<V>& in, const Scaled<V>& problem) {
  // A sum keeps a NaN, which a maximum may drop.
  const V magnitudes = (abs(in.start.x) + abs(in.start.y)) + (abs(in.goal.x) + abs(in.goal.y)) +
                       (abs(in.start_altitude) + abs(in.goal_altitude)) + (in.airspeed + in.radius);
  return magnitudes <= limits::max_magnitude && min(in.radius, in.airspeed) >= limits::min_scale &&
         abs(in.start_heading) + abs(in.goal_heading) <= limits::max_heading &&
         abs(problem.goal.x) + abs(problem.goal.y) <= limits::max_separation / 2 &&
         problem.wind.length_squared() <= 2 * limits::max_wind_ratio - 1;
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
