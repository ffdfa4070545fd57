// A path of a given time. Where the goal will then be is known, so the wind drops out. Whole
// circles use up most of the spare time, and a swerve the rest.
#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

#include "solvers/flight/searches.hpp"

namespace trochoid::detail::flight {
namespace {

// Some of its segments may be empty. Each straight has a turn on either side.
using Shape = std::array<Segment, 5>;

// With more circles than this, the rounding of their duration would spoil the final heading.
constexpr double max_circles = 40'000;

// That rounding also turns the straights that follow. This bounds the radians of circling times
// the radii of straight, on a short trip, so that the flight still ends on its goal.
constexpr double max_leverage = 5e7;

// Where a function that never rises is within `precision` of zero, or else the nearer end.
template <class Function>
double falling_root(const Function& function, TimeSpan range, double precision) {
  const auto snapped = [&](double x) {
    const double value = function(x);
    return std::abs(value) <= precision ? 0.0 : value;
  };
  const double at_from = snapped(range.from);
  if (at_from <= 0 || range.from >= range.to) return range.from;
  const double at_to = snapped(range.to);
  if (at_to >= 0) return range.to;
  std::uintmax_t steps = 100;
  return boost::math::tools::toms748_solve(snapped, range.from, range.to, at_from, at_to,
                                           boost::math::tools::eps_tolerance<double>(), steps)
      .second;
}

// The shapes that end at `goal`, which stands still, after exactly `time`.
class Shapes {
 public:
  Shapes(const View& view, double arrival, double time, double tolerance)
      : view_(view), goal_(view.goal - view.wind * arrival), time_(time), tolerance_(tolerance) {}

  // A net left turn that sweeps `half_range` either side of a middle heading, with one straight.
  // The best middle is the one nearest to the bearing between the outer centres. A wider sweep
  // leaves less time to spare and more headings for the straight, so the widest decides.
  std::optional<Shape> swerve() const {
    const double turn = view_.left_turn;
    if (time_ < turn) return std::nullopt;
    const Vector centres = goal_ + Vector(0, 1) - to_left(view_.goal_nose);
    const double bearing = std::remainder(angle_of(centres) - turn / 2, two_pi);
    const auto middle = [&](double half_range) {
      return turn / 2 + std::clamp(bearing, turn / 2 - half_range, half_range - turn / 2);
    };
    const auto gap = [&](double half_range) -> Vector {
      return centres - 4 * std::sin(half_range) * unit(middle(half_range));
    };
    const auto straight = [&](double half_range) { return time_ + turn - 4 * half_range; };
    const auto shape = [&](double half_range) -> Shape {
      const double centre = middle(half_range);
      const double aside = std::clamp(std::remainder(angle_of(gap(half_range)) - centre, two_pi),
                                      -half_range, half_range);
      return {{{-1, half_range - centre},
               {1, half_range + aside},
               {0, straight(half_range)},
               {1, half_range - aside},
               {-1, centre + half_range - turn}}};
    };
    if (const auto plain = checked(shape(turn / 2))) return plain;
    // Erring on the wide side keeps rounding from denying the straight its heading.
    const auto spare = [&](double half_range) {
      return straight(half_range) - gap(half_range).norm() + 0.9 * tolerance_;
    };
    const TimeSpan half_ranges{turn / 2, std::min(pi, (time_ + turn) / 4)};
    return checked(shape(falling_root(spare, half_ranges, 0.05 * tolerance_)));
  }

  // A left turn with one more circle passes every heading, so two straights can go anywhere.
  std::optional<Shape> racetrack() const {
    const double turn = view_.left_turn + two_pi;
    const double straights = time_ - turn;
    if (straights < 0) return std::nullopt;
    const Vector centres = goal_ - Vector(0, 1) + to_left(view_.goal_nose);
    const double spread = centres.norm() < straights ? std::acos(centres.norm() / straights) : 0;
    const auto [first, second] =
        std::minmax({wrap_turn(angle_of(centres) - spread), wrap_turn(angle_of(centres) + spread)});
    return checked({{{1, first},
                     {0, straights / 2},
                     {1, second - first},
                     {0, straights / 2},
                     {1, turn - second}}});
  }

  // For a free heading and a goal on the right: turn left, then right, then fly straight at it. The
  // length grows with the first arc, which must not bring the second circle over the goal. So there
  // are two ranges for it: before the circle would pass over the goal, and after.
  Shape turn_away(bool after) const {
    const double distance = (goal_ - Vector(0, 1)).norm();
    const double bearing = std::atan2(goal_.x(), 1 - goal_.y());
    const double covered =
        distance < 3 ? std::acos(std::min(1.0, (distance * distance + 3) / (4 * distance))) : 0;
    const auto arc_and_straight = [&](double first) {
      const Vector gap = distance * unit(std::max(bearing - first, -two_pi)) - Vector(2, 0);
      const double straight = std::sqrt(std::max(0.0, gap.squaredNorm() - 1));
      const double angle = angle_of(gap);
      return std::pair(pi - std::atan(straight) - (after && angle > 0 ? angle - two_pi : angle),
                       straight);
    };
    const auto spare = [&](double first) {
      const auto [second, straight] = arc_and_straight(first);
      return time_ - first - second - straight;
    };
    const TimeSpan arcs =
        after ? TimeSpan{std::max(0.0, bearing + covered), bearing + two_pi - covered}
              : TimeSpan{0, bearing - covered};
    const double first = std::min(falling_root(spare, arcs, 0.05 * tolerance_), time_);
    const double second = std::clamp(arc_and_straight(first).first, 0.0, time_ - first);
    return {{{1, first}, {-1, second}, {0, time_ - first - second}, {-1, 0}, {-1, 0}}};
  }

  // Flies the shape. If it arrives, gives it back as seen from outside the mirror.
  std::optional<Shape> checked(Shape shape) const {
    Vector gap = goal_;
    double heading = 0;
    for (auto& [turn, length] : shape) {
      length = std::max(length, 0.0);
      const double chord = turn == 0 ? length : 2 * std::sin(length / 2);
      gap -= chord * unit(heading + turn * length / 2);
      heading += turn * length;
      turn *= view_.side;
    }
    return gap.norm() <= tolerance_ ? std::optional(shape) : std::nullopt;
  }

 private:
  const View& view_;
  Vector goal_;
  double time_;
  double tolerance_;
};

std::optional<Shape> fixed_shape(const Views& views, double arrival, double time,
                                 double tolerance) {
  const std::size_t shorter = views[1].left_turn < views[0].left_turn ? 1 : 0;
  for (const auto kind : {&Shapes::swerve, &Shapes::racetrack}) {
    for (const std::size_t i : {shorter, 1 - shorter}) {
      if (const auto shape = (Shapes(views[i], arrival, time, tolerance).*kind)()) return shape;
    }
  }
  return std::nullopt;
}

std::optional<Shape> free_shape(const Views& views, double arrival, double time, double tolerance) {
  View view = views[views[0].goal.y() > views[0].wind.y() * arrival ? 1 : 0];
  const Shapes shapes(view, arrival, time, tolerance);
  const std::array nearest{shapes.turn_away(false), shapes.turn_away(true)};
  for (const Shape& shape : nearest) {
    if (const auto arrives = shapes.checked(shape)) return arrives;
  }
  // A goal just out of reach, or more time than one swerve can use: keep only the final heading.
  for (const Shape& shape : nearest) {
    view.fix_heading(shape[0].duration - shape[1].duration);
    if (const auto fixed = fixed_shape({view, view.mirrored()}, arrival, time, tolerance)) {
      return fixed;
    }
  }
  return std::nullopt;
}

// Circling drifts downwind, and the straight makes up for it. With a quarter of the circles at each
// end of the straight and half in its middle, the aircraft strays by a quarter of that drift.
Segments with_circles(Shape shape, double circles, double wind_speed) {
  const std::size_t straight = shape[2].turn == 0 ? 2 : 1;
  const bool spread = circles >= 2 && wind_speed * circles * two_pi > 2;
  const double at_end = spread ? std::round(circles / 4) : 0;
  const double midway = spread ? circles - 2 * at_end : 0;
  shape[straight - 1].duration += (circles - midway - at_end) * two_pi;
  shape[straight + 1].duration += at_end * two_pi;

  Segments segments;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    if (i == straight) {
      shape[i].duration /= 2;
      segments.append(shape[i]);
      segments.append({shape[i - 1].turn, midway * two_pi});
    }
    segments.append(shape[i]);
  }
  return segments;
}

}  // namespace

std::optional<Segments> path_lasting(const Views& views, double time, double tolerance) {
  const View& view = views[0];
  const double spare = time - (view.goal - view.wind * time).norm() + tolerance;
  double most = std::min(std::floor(std::min(spare, time + 1e-12) / two_pi), max_circles);
  const double leverage = max_leverage * (1 + view.distance / detour);
  if (most * two_pi * (time - most * two_pi) > leverage)
    most = std::floor(leverage / time / two_pi);
  // With three circles fewer than the most, there is always time for a racetrack.
  for (int fewer = 0; fewer <= 3 && fewer <= most; ++fewer) {
    const double circles = most - fewer;
    const double time_left = std::max(0.0, time - circles * two_pi);
    const auto shape_for = view.free_heading ? free_shape : fixed_shape;
    const auto shape = shape_for(views, time, time_left, tolerance);
    if (shape) return with_circles(*shape, circles, view.wind_speed);
  }
  return std::nullopt;
}

}  // namespace trochoid::detail::flight
