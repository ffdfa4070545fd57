// The trigonometry that `direct` needs, to about 1e-15 rad. Highway 1.0 has no atan2, and no way to
// get a sine and a cosine from one reduction.

HWY_BEFORE_NAMESPACE();
namespace trochoid::detail::HWY_NAMESPACE {

using Coefficients = std::array<double, 11>;

/// The first 4, 8 or 11 terms, by Estrin's scheme. Its chain of dependent operations is 4 long
/// where Horner's is 10.
template <int terms = 11, class V>
HWY_INLINE V polynomial(const Coefficients& c, V x) {
  static_assert(terms == 4 || terms == 8 || terms == 11);
  const V x2 = x * x;
  const V x4 = x2 * x2;
  const V low = mul_add(mul_add(x, c[3], c[2]), x2, mul_add(x, c[1], c[0]));
  if (terms == 4) return low;
  const V middle = mul_add(mul_add(x, c[7], c[6]), x2, mul_add(x, c[5], c[4]));
  if (terms == 8) return mul_add(middle, x4, low);
  const V high = mul_add(x2, c[10], mul_add(x, c[9], c[8]));
  return mul_add(high, x4 * x4, mul_add(middle, x4, low));
}

/// The series of cos(x) for `first_power` 0, and of sin(x) / x for 1, in powers of x^2.
constexpr Coefficients taylor_series(int first_power) {
  Coefficients series{};
  double term = 1;
  int power = first_power;
  for (double& coefficient : series) {
    coefficient = term;
    term /= -(power + 1) * (power + 2);
    power += 2;
  }
  return series;
}

/// The angle up to which this many terms of those series are exact.
template <int terms>
inline constexpr double series_range = terms == 4 ? 0.04 : 0.75;

/// (cos, sin) of an angle within pi/2 of zero, or within `series_range` for fewer terms.
template <int terms = 11, class V>
HWY_INLINE Point<V> unit_near_zero(V angle) {
  static constexpr Coefficients cosine = taylor_series(0);
  static constexpr Coefficients sine = taylor_series(1);
  const V square = angle * angle;
  return {polynomial<terms>(cosine, square), angle * polynomial<terms>(sine, square)};
}

template <class V>
struct Direction {
  Point<V> unit;
  /// The same angle in [-pi, pi]. It has the sign of the sine.
  V angle;
};

template <class V>
HWY_INLINE Direction<V> direction_of(V angle) {
  // pi in two parts. The first is short enough for its multiples to be exact.
  constexpr double pi_head = 0x1.921fb544p+1;
  constexpr double pi_tail = 1.2154201013012384e-10;
  const V half_turns = round(angle * (1 / pi));
  const V rest = mul_sub(half_turns, pi_tail, mul_sub(half_turns, pi_head, angle));
  const auto odd = floor(half_turns * 0.5) < half_turns * 0.5;
  const Point<V> unit = unit_near_zero(rest);
  return {select(odd, Point<V>{-unit.x, -unit.y}, unit),
          rest + select(odd, select(rest > 0.0, -pi, pi), 0.0)};
}

/// The angle of a vector, in [0, 2 pi]. Zero for the zero vector.
template <class V>
HWY_INLINE V angle_of(Point<V> vector) {
  // (atan(t) - t) / t^3 in powers of t^2, interpolated at Chebyshev points for |t| <= tan(pi/8).
  static constexpr Coefficients series{
      -0.3333333333333333,   0.19999999999995505, -0.1428571428466294,  0.1111111101496664,
      -0.09090904566354399,  0.07692182917461161, -0.06664507597561675, 0.05858115476299884,
      -0.050852748016420944, 0.03922660551087136, -0.01917070039374299};
  constexpr double tan_pi_8 = std::numbers::sqrt2 - 1;

  // Measure from the nearest axis or diagonal of the first quadrant, with one division.
  const V x = abs(vector.x);
  const V y = abs(vector.y);
  const auto flat = y <= x * tan_pi_8;
  const auto steep = x < y * tan_pi_8;
  const V rise = select(flat, y, select(steep, -x, y - x));
  const V run = select(flat, x + std::numeric_limits<double>::min(), select(steep, y, x + y));
  const V nearest = select(flat, 0.0, select(steep, pi / 2, pi / 4));

  // Reflect into the true quadrant while the division is under way.
  const auto behind = vector.x < 0.0;
  const auto below = vector.y < 0.0;
  const V upper = select(behind, pi - nearest, nearest);
  const V base = select(below, two_pi - upper, upper);
  const V upper_rise = select(behind, -rise, rise);
  const V t = select(below, -upper_rise, upper_rise) / run;
  const V square = t * t;
  return mul_add(t * square, polynomial(series, square), base + t);
}

}  // namespace trochoid::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
