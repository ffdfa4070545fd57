// The other trusted part: a path flown in balls, to the tolerances of `fly`.
#include <algorithm>

#include "harness/certify/ball.hpp"
#include "harness/certify/checker.hpp"
#include "harness/judge/allowed_miss.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {
namespace {

// Whether `angle` is within `allowed` of a whole number of circles.
bool is_whole_circles(const Ball& angle, const Ball& allowed) {
  const Ball circle = 2 * Ball::pi();
  const Ball rest = angle - circle * std::round((angle / circle).lower());
  return std::max(rest.upper(), -rest.lower()) <= allowed.lower();
}

}  // namespace

Flown fly_in_balls(const Request& request, std::span<const Segment> segments) {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] =
      request.problem;
  BallVector miss{Ball(start.x) - goal.x, Ball(start.y) - goal.y};
  Ball heading = start.heading;
  BallVector nose = BallVector::along(heading);
  Ball time;
  for (const auto& [turn, duration] : segments) {
    if (duration < 0 || !std::isfinite(duration)) return {};
    time = time + duration;
    const Ball length = Ball(airspeed) * duration;
    if (turn == 0) {
      miss = {miss.x + length * nose.x, miss.y + length * nose.y};
      continue;
    }
    const Ball to_centre = turn > 0 ? radius : -radius;
    heading = heading + length / to_centre;
    BallVector turned = BallVector::along(heading);
    miss = {miss.x + to_centre * (turned.y - nose.y), miss.y - to_centre * (turned.x - nose.x)};
    nose = std::move(turned);
  }

  const Ball span = time + Ball(radius) / airspeed;
  const Ball allowed =
      Ball(AllowedMiss(request.problem, time.lower(), default_tolerance).settled) + request.within;
  const bool on_goal =
      (allowed - hypot(miss.x + wind.x * time, miss.y + wind.y * time)).lower() >= 0;
  const bool on_heading =
      request.free_heading ||
      is_whole_circles(heading - goal.heading, default_tolerance + Ball(request.within) / radius);
  return {on_goal && on_heading, (time + default_tolerance * span).lower() > proved_wait(request),
          time.lower(), (time - certified_tolerance * span).upper()};
}

}  // namespace trochoid::detail
