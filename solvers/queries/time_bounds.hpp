// Lower bounds on the flight time between a query and a pose, or any pose in a box. With radius and
// airspeed 1, a flight of time T obeys three.
//
// 1. It is no faster than a straight flight that meets the goal as it drifts through the air.
// 2. T is at least its change of heading.
// 3. If T < pi, it has had no time to turn back. It advances through the air by at least sin T
// along
//    its first heading, and by 2 sin(T / 2) along the mean of its first and last. So it cannot
//    arrive until the goal has drifted that far ahead, which rules out close poses that would need
//    a loop.
//
// Each is lowered by the solvers' slack, so that rounding never hides a neighbour.
#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/angles.hpp"
#include "solvers/queries/pose_tree.hpp"
#include "solvers/tolerance.hpp"
#include "trochoid/nearest.hpp"

namespace trochoid::detail {

class TimeBounds {
 public:
  TimeBounds(const Pose& query, Travel travel, const Conditions& conditions)
      : query_(query, 0),
        per_radius_(1 / conditions.radius),
        seconds_per_radian_(conditions.radius / conditions.airspeed),
        // A flight to the query is one from it, tail first and in the opposite wind.
        forwards_(travel == Travel::from_query ? 1 : -1),
        nose_{forwards_ * std::cos(query.heading), forwards_ * std::sin(query.heading)},
        wind_{forwards_ * conditions.wind.x / conditions.airspeed,
              forwards_ * conditions.wind.y / conditions.airspeed},
        headway_(1 - wind_.dot(wind_)),
        miss_(100 * relative_slack +
              4 * coordinate_slack * std::max(std::abs(query.x), std::abs(query.y)) * per_radius_),
        pace_upwind_(1 / (1 - std::hypot(wind_.x, wind_.y))) {}

  double least_seconds(const PoseBox& box) const {
    const Vector low = offset_of(box.low);
    const Vector high = offset_of(box.high);
    const double middle = (box.low[2] + box.high[2]) / 2;
    const double least =
        with_slack(std::max({low.x / (1 + wind_.x), -high.x / (1 - wind_.x), low.y / (1 + wind_.y),
                             -high.y / (1 - wind_.y), turn_to(middle) - (box.high[2] - middle)}));
    // Along the query's heading, a flight advances by sin T or more.
    const Vector foremost{nose_.x > 0 ? high.x : low.x, nose_.y > 0 ? high.y : low.y};
    return seconds_until_ahead(foremost, nose_, least,
                               [](double time) { return time * (1 - time * (1 / pi)); });
  }

  double least_seconds(const StoredPose& pose) const {
    const Vector goal = offset_of(pose.key);
    const double closing = goal.dot(wind_);
    const double flying =
        (std::sqrt(closing * closing + headway_ * goal.dot(goal)) - closing) / headway_;
    const double least = with_slack(std::max(flying, turn_to(pose.key[2])));
    // Along the mean of its two headings, a flight advances by 2 sin(T/2) or more.
    return seconds_until_ahead(goal, mean_heading(pose), least,
                               [](double time) { return time * (1 - time * time * (1.0 / 24)); });
  }

 private:
  struct Vector {
    double x;
    double y;

    double dot(Vector other) const { return x * other.x + y * other.y; }
  };

  Vector offset_of(const PoseKey& key) const {
    return {(key[0] - query_.key[0]) * per_radius_, (key[1] - query_.key[1]) * per_radius_};
  }

  double turn_to(double heading) const {
    const double one_way = std::abs(heading - query_.key[2]);
    return std::min(one_way, two_pi - one_way);
  }

  Vector mean_heading(const StoredPose& pose) const {
    const double side = std::copysign(1.0, pi - std::abs(pose.key[2] - query_.key[2])) * forwards_;
    return {side * (pose.half_cosine * query_.half_cosine - pose.half_sine * query_.half_sine),
            side * (pose.half_sine * query_.half_cosine + pose.half_cosine * query_.half_sine)};
  }

  /// A solver may miss the goal by its slack, and so arrive a little sooner than an exact path.
  double with_slack(double time) const {
    return std::max(time - pace_upwind_ * (miss_ + 10 * relative_slack * time), 0.0);
  }

  /// A flight of time T < pi advances through the air by `advance(T)` or more in `direction`, so it
  /// cannot arrive until the goal has drifted that far ahead. The shortfall is concave, so it stays
  /// above zero for as long as its chord does.
  template <class Advance>
  double seconds_until_ahead(Vector goal, Vector direction, double least,
                             const Advance& advance) const {
    const auto shortfall = [&](double time) {
      return advance(time) - (goal.dot(direction) - wind_.dot(direction) * time) - miss_;
    };
    const double early = shortfall(least);
    if (least >= pi || early <= 0) return seconds_per_radian_ * least;
    const double share = early / (early - std::min(shortfall(pi), 0.0));
    return seconds_per_radian_ * with_slack(least + share * (pi - least));
  }

  StoredPose query_;
  double per_radius_;
  double seconds_per_radian_;
  double forwards_;
  Vector nose_;
  Vector wind_;
  double headway_;
  double miss_;
  double pace_upwind_;
};

}  // namespace trochoid::detail
