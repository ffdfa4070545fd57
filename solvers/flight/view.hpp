// A request as the words see it: from the start, along its heading, in radii and airspeeds. Seen
// from the air, the goal drifts against the wind. The mirrored view exchanges left and right, so
// only words that start with L need code.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "solvers/angles.hpp"
#include "solvers/plane.hpp"
#include "solvers/scaled_path.hpp"
#include "trochoid/flight.hpp"

namespace trochoid::detail::flight {

using plane::angle_of;
using plane::cross;
using plane::to_left;
using plane::unit;
using plane::Vector;

/// A stretch of time.
struct TimeSpan {
  double from = -infinity;
  double to = infinity;

  bool empty() const { return !(from <= to); }
  TimeSpan operator&(const TimeSpan& other) const {
    return {std::max(from, other.from), std::min(to, other.to)};
  }
};

inline constexpr TimeSpan never{infinity, -infinity};

/// 1 - (wind / airspeed)^2 where that is nearly nothing, and times upwind are inversely
/// proportional to it. Zero where only rounding tells the wind from the airspeed.
inline double exact_headway(const Problem& problem) {
  const double larger = std::max(std::abs(problem.wind.x), std::abs(problem.wind.y));
  const double smaller = std::min(std::abs(problem.wind.x), std::abs(problem.wind.y));
  const auto square = [](double x) { return std::pair(x * x, std::fma(x, x, -(x * x))); };
  const auto [own, own_error] = square(problem.airspeed);
  const auto [first, first_error] = square(larger);
  const auto [second, second_error] = square(smaller);
  const double rest = own - first;
  const double rest_error = (own - rest) - first;
  const double headway =
      ((rest - second) + (rest_error + own_error - first_error - second_error)) / own;
  return std::abs(headway) <= 1e-15 ? 0 : headway;
}

struct View {
  Vector goal;
  Vector wind;
  double distance = 0;
  double wind_speed = 0;
  /// 1 - wind_speed^2.
  double headway = 1;
  bool free_heading = false;
  Vector goal_nose{1, 0};
  /// From the start's heading to the goal's, either way round, in [0, 2 pi].
  double left_turn = 0;
  double right_turn = 0;
  /// The headings halfway through those turns.
  Vector left_bisector{1, 0};
  Vector right_bisector{1, 0};
  /// -1 in the mirrored view.
  int side = 1;

  explicit View(const Request& request) : free_heading(request.free_heading) {
    const Problem& problem = request.problem;
    const Vector offset =
        Vector(problem.goal.x - problem.start.x, problem.goal.y - problem.start.y) / problem.radius;
    const Vector air = Vector(problem.wind.x, problem.wind.y) / problem.airspeed;
    if (!free_heading) fix_heading(unwound(problem.goal.heading) - unwound(problem.start.heading));
    const Vector nose = unit(problem.start.heading);
    goal = {nose.dot(offset), cross(nose, offset)};
    wind = {nose.dot(air), cross(nose, air)};
    distance = offset.norm();
    wind_speed = air.norm();
    headway = 1 - air.squaredNorm();
    if (std::abs(headway) < 1e-4) headway = exact_headway(problem);
  }

  void fix_heading(double heading) {
    const double turn = heading - two_pi * std::rint(heading * (1 / two_pi));
    free_heading = false;
    const Vector half = unit(turn / 2);
    goal_nose = {1 - 2 * half.y() * half.y(), 2 * half.x() * half.y()};
    left_bisector = (turn < 0 ? -1 : 1) * half;
    right_bisector = (turn > 0 ? -1 : 1) * half;
    left_turn = turn < 0 ? two_pi + turn : turn;
    right_turn = turn > 0 ? two_pi - turn : -turn;
  }

  View mirrored() const {
    const auto flipped = [](const Vector& v) -> Vector { return v.cwiseProduct(Vector(1, -1)); };
    View image = *this;
    image.goal = flipped(goal);
    image.wind = flipped(wind);
    image.goal_nose = flipped(goal_nose);
    image.left_bisector = flipped(right_bisector);
    image.right_bisector = flipped(left_bisector);
    image.left_turn = right_turn;
    image.right_turn = left_turn;
    image.side = -side;
    return image;
  }

  /// From the centre of the start's left turn, before any drift: to the goal, and to the centres
  /// of the goal's left and right turns.
  Vector to_goal() const { return goal - Vector(0, 1); }
  Vector to_left_centre() const { return to_goal() + to_left(goal_nose); }
  Vector to_right_centre() const { return to_goal() - to_left(goal_nose); }

  /// What a straight after a left turn aims at: the goal if its heading is free, and otherwise the
  /// centre of its right turn. That lies `reach` radii further right of the straight's line than
  /// the first centre does.
  Vector target() const { return free_heading ? to_goal() : to_right_centre(); }
  double reach() const { return free_heading ? 1 : 2; }

  /// The least time in which a straight flight meets a point that starts at `point` and drifts.
  /// Infinite if the wind carries it out of reach.
  double intercept_time(const Vector& point) const {
    const double distance_squared = point.squaredNorm();
    if (distance_squared == 0) return 0;
    const double closing = point.dot(wind);
    const double passing = cross(point, wind);
    // Each form of the discriminant, and of the root, is free of cancellation on its side.
    const double discriminant = headway > -1 ? closing * closing + headway * distance_squared
                                             : distance_squared - passing * passing;
    if (discriminant < 0) return infinity;
    if (closing > 0) return distance_squared / (std::sqrt(discriminant) + closing);
    return headway > 0 ? (std::sqrt(discriminant) - closing) / headway : infinity;
  }

  /// When the goal is on the left of the line from the start in this direction, or on it.
  TimeSpan while_left_of(const Vector& direction) const {
    const double aside = cross(direction, goal);
    const double drift = cross(direction, wind);
    if (drift == 0) return aside >= 0 ? TimeSpan{} : never;
    return drift > 0 ? TimeSpan{-infinity, aside / drift} : TimeSpan{aside / drift, infinity};
  }

  /// When a point that starts at `point` and drifts is within `radius` of the origin.
  TimeSpan while_within(double radius, const Vector& point) const {
    const double wind_squared = wind_speed * wind_speed;
    if (wind_squared < 1e-200) return point.norm() <= radius ? TimeSpan{} : never;
    const double passing = cross(point, wind);
    const double discriminant = radius * radius * wind_squared - passing * passing;
    if (discriminant < 0) return never;
    const double half = std::sqrt(discriminant);
    return {(point.dot(wind) - half) / wind_squared, (point.dot(wind) + half) / wind_squared};
  }
};

/// A view and its mirror image.
using Views = std::array<View, 2>;

/// The earliest of the paths offered that arrive at `from` or later.
class Earliest {
 public:
  Earliest(const View& view, double from) : from_(from) {
    // In a gentle wind every time after `until` can be flown, and in a storm none can. In a wind
    // that equals the airspeed, only goals within the slack of being out of reach take longer.
    const double gain = view.headway > 0 ? view.headway : std::max(-view.headway, relative_slack);
    until_ = (view.distance + 2 * two_pi) * (1 + view.wind_speed) / gain;
  }

  /// The times at which a path would win.
  TimeSpan wanted() const { return {from_, until_}; }

  void offer(const View& view, Word word, const Lengths& lengths) {
    const double time = lengths[0] + lengths[1] + lengths[2];
    if (!(time >= from_ && time < until_)) return;
    until_ = time;
    path_ = {view.side > 0 ? word : mirrored(word), lengths};
  }

  const std::optional<Path>& path() const { return path_; }

 private:
  double from_;
  double until_;
  std::optional<Path> path_;
};

}  // namespace trochoid::detail::flight
