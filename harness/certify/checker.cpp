// Lengths are in radii and times in radii over the airspeed. The start is at the origin, heading 0.
// proofs/CertificateStatement.v restates this file as rules, which are proved sound. A "Coq:" note
// names the rule or definition for its step. Change the two files together.
#include "harness/certify/checker.hpp"

#include <algorithm>
#include <utility>

#include "harness/certify/ball.hpp"

namespace trochoid::detail {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

struct Heading {
  explicit Heading(double radians)
      : angle(radians), unit(std::isfinite(radians) ? BallVector::along(radians) : BallVector{}) {}

  double angle;
  BallVector unit;
};

// The flights of a family that sweep all of [low, high] and never leave [lowest, highest].
// Coq: box, in_box
struct Box {
  const Heading& lowest;
  const Heading& low;
  const Heading& high;
  const Heading& highest;
};

// Coq: checker
struct Checker {
  BallVector goal;
  BallVector wind;
  Ball within;
  bool wind_outruns_aircraft;
  double wait;
  std::span<const Step> steps;

  Step next_step() {
    if (steps.empty()) return {};
    return std::exchange(steps, steps.subspan(1)).front();
  }

  // At least the speed through the air along `u`, the unit vector of `angle`, at any heading of the
  // box. If `angle` lies in the gap that the box's headings leave, it is greatest at an edge.
  // Coq: top_speed, in_gap, not_in_gap
  static double top_speed(const Box& box, double angle, const BallVector& u) {
    const bool in_gap =
        box.highest.angle < angle && (angle - 2 * Ball::pi()).upper() < box.lowest.angle;
    return in_gap ? std::max(dot(u, box.lowest.unit).upper(), dot(u, box.highest.unit).upper()) : 1;
  }

  // No flight of the box arrives sooner. Those of its family end on a heading of at most `last`.
  // Coq: earliest
  double earliest(const Box& box, const Heading& last) {
    Step step = next_step();
    if (step.kind == Step::Kind::split_low || step.kind == Step::Kind::split_high)
      return earliest_of_halves(box, last, step);

    // The sweep passes the headings from 0 to `once` once, and the rest of [low, high] twice.
    // Coq: once, sweep_time, rest
    const Heading& once = last.angle < box.high.angle ? last : box.high;
    const Ball sweep_time = 2 * (Ball(box.high.angle) - box.low.angle) - once.angle;
    const BallVector rest{goal.x - 2 * (box.high.unit.y - box.low.unit.y) + once.unit.y,
                          goal.y + 2 * (box.high.unit.x - box.low.unit.x) + (1 - once.unit.x)};

    double time = std::max(wait, sweep_time.lower());  // Coq: at_first
    for (; step.kind != Step::Kind::done; step = next_step()) {
      // Coq: projection, project, project_upwind
      const bool upwind = step.kind == Step::Kind::project_upwind;
      const BallVector u = upwind ? upwind_direction() : BallVector::along(step.angle);
      const Ball speed = upwind ? 1 : top_speed(box, step.angle, u);
      // A flight that arrives at time T has gain * T >= distance.
      // Coq: distance, box_inequality
      const Ball distance = dot(u, rest) - within + speed * sweep_time;
      const double gain = upwind && wind_outruns_aircraft ? 0 : (speed + dot(u, wind)).upper();
      if (gain > 0) {
        time = std::max(time, (distance / gain).lower());  // Coq: with_gain
      } else if ((distance - Ball(gain) * time).lower() > 0) {
        time = never;  // Coq: without_gain
      }
    }
    return time;
  }

  // The two halves cover the box, so no list of boxes can leave a hole.
  double earliest_of_halves(const Box& box, const Heading& last, Step split) {
    const auto& [lowest, low, high, highest] = box;
    const Heading at(split.angle);
    // Coq: split_low
    if (split.kind == Step::Kind::split_low && lowest.angle < at.angle && at.angle < low.angle) {
      const double staying = earliest({at, low, high, highest}, last);
      return std::min(staying, earliest({lowest, at, high, highest}, last));
    }
    // Coq: split_high
    if (split.kind == Step::Kind::split_high && high.angle < at.angle && at.angle < highest.angle) {
      const double staying = earliest({lowest, low, high, at}, last);
      return std::min(staying, earliest({lowest, low, at, highest}, last));
    }
    return 0;  // Coq: bad_split
  }

  // Coq: upwind_direction
  BallVector upwind_direction() const {
    const Ball backwards = -1 * hypot(wind.x, wind.y);
    return {wind.x / backwards, wind.y / backwards};
  }
};

}  // namespace

// Coq: families, families_cover
std::vector<Family> families(const Request& request) {
  if (request.free_heading) return {{1, 0, never}, {-1, 0, never}};  // Coq: any_heading
  const Problem& problem = request.problem;
  const Ball leeway = Ball(request.within) / problem.radius;
  const Ball circle = 2 * Ball::pi();
  std::vector<Family> all;
  for (const double side : {1.0, -1.0}) {  // Coq: both_sides, families_of_side, two_families
    const Ball turn = side * (Ball(problem.goal.heading) - problem.start.heading);
    // With more circles taken off, the net turn is to the other side.
    const Ball first = turn - circle * std::floor(((turn + leeway) / circle).upper());
    all.push_back(
        {side, std::max(0.0, (first - leeway).lower()), std::max(0.0, (first + leeway).upper())});
    all.push_back({side, std::max(0.0, (first + circle - leeway).lower()), never});
  }
  return all;
}

// Coq: proved_wait
double proved_wait(const Request& request) {
  const Ball rise = Ball(request.problem.goal_altitude) - request.problem.start_altitude;
  return std::max({request.not_before,
                   request.climb_rate ? (rise / *request.climb_rate).lower() : 0,
                   request.sink_rate ? (rise / -*request.sink_rate).lower() : 0});
}

// Coq: proved_bound, checker_is_sound
double proved_bound(const Request& request, std::span<const Step> proof) {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] =
      request.problem;
  const BallVector ahead = BallVector::along(start.heading);
  const BallVector offset{Ball(goal.x) - start.x, Ball(goal.y) - start.y};
  const BallVector air{wind.x, wind.y};
  const Ball unit_time = Ball(radius) / airspeed;  // Coq: unit_time
  const double wait = proved_wait(request);
  // Coq: checker_for
  Checker checker{{dot(ahead, offset) / radius, cross(ahead, offset) / radius},
                  {dot(ahead, air) / airspeed, cross(ahead, air) / airspeed},
                  Ball(request.within) / radius,
                  Ball::exact_excess(wind.x, wind.y, airspeed).lower() >= 0,
                  (wait / unit_time).lower(),
                  proof};

  const Heading first(0);
  double side = 1;
  double time = never;
  for (const Family& family : families(request)) {
    if (std::exchange(side, family.side) != family.side) {  // Coq: checker_for
      checker.goal.y = -1 * checker.goal.y;
      checker.wind.y = -1 * checker.wind.y;
    }
    // Coq: first_box
    time = std::min(
        time, checker.earliest({Heading(-never), first, Heading(family.least_turn), Heading(never)},
                               Heading(family.most_turn)));
  }
  if (time == never) return never;
  return std::max(wait, (time * unit_time).lower());
}

}  // namespace trochoid::detail
