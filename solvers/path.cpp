#include "trochoid/path.hpp"

#include <algorithm>
#include <boost/math/special_functions/ellint_2.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>

#include "solvers/angles.hpp"
#include "solvers/flight/segments.hpp"
#include "trochoid/flight.hpp"

namespace trochoid {
namespace {

// For a path's three segments, as for a trajectory's any number.
template <std::size_t extent>
State state_along(const Problem& problem, std::span<const Segment, extent> segments, double total,
                  double time, Frame frame) {
  time = std::max(0.0, std::min(time, total));
  // Summed apart from the start, so that large coordinates are rounded once.
  double x = frame == Frame::ground ? problem.wind.x * time : 0;
  double y = frame == Frame::ground ? problem.wind.y * time : 0;
  double heading = problem.start.heading;
  double remaining = time;
  for (const auto& [turn, whole] : segments) {
    // At the very end, a long straight must not round the last turn away.
    const double duration = time == total ? whole : std::min(remaining, whole);
    remaining -= duration;
    const double length = problem.airspeed * duration;
    const double next_heading = heading + turn * length / problem.radius;
    if (turn == 0) {
      x += length * std::cos(heading);
      y += length * std::sin(heading);
    } else {
      x += turn * problem.radius * (std::sin(next_heading) - std::sin(heading));
      y -= turn * problem.radius * (std::cos(next_heading) - std::cos(heading));
    }
    heading = next_heading;
  }
  const double share = total > 0 ? time / total : 0;
  return {time,
          {problem.start.x + x, problem.start.y + y, heading},
          std::lerp(problem.start_altitude, problem.goal_altitude, share)};
}

// The distance over the ground as a function of time. In a turn it is an elliptic integral.
class Odometer {
 public:
  explicit Odometer(const Trajectory& trajectory)
      : problem_(trajectory.problem()),
        segments_(trajectory.segments()),
        wind_ratio_(std::hypot(problem_.wind.x, problem_.wind.y) / problem_.airspeed),
        wind_direction_(std::atan2(problem_.wind.y, problem_.wind.x)) {
    double heading = problem_.start.heading;
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      headings_[i] = std::remainder(heading - wind_direction_, detail::two_pi);
      lengths_[i] = distance(i, segments_[i].duration);
      heading += turn_rate(i) * segments_[i].duration;
    }
  }

  double total() const { return std::accumulate(lengths_.begin(), lengths_.end(), 0.0); }

  double time_at(double metres) const {
    double time = 0;
    for (std::size_t i = 0; i < segments_.size(); ++i) {
      if (metres < lengths_[i]) return time + time_into(i, metres);
      metres -= lengths_[i];
      time += segments_[i].duration;
    }
    return time;
  }

 private:
  double turn_rate(std::size_t segment) const {
    return segments_[segment].turn * problem_.airspeed / problem_.radius;
  }

  double speed(std::size_t segment, double time) const {
    const double heading = headings_[segment] + turn_rate(segment) * time;
    return problem_.airspeed * std::hypot(std::cos(heading) + wind_ratio_, std::sin(heading));
  }

  double distance(std::size_t segment, double time) const {
    if (turn_rate(segment) == 0) return speed(segment, 0) * time;
    // Boost's integral is wrong beyond a half turn if the modulus is exactly 1.
    const double modulus = std::min(1 - 1e-16, 2 * std::sqrt(wind_ratio_) / (1 + wind_ratio_));
    const double from = headings_[segment];
    const double to = from + turn_rate(segment) * time;
    return 2 * problem_.radius * (1 + wind_ratio_) *
           std::abs(boost::math::ellint_2(modulus, to / 2) -
                    boost::math::ellint_2(modulus, from / 2));
  }

  double time_into(std::size_t segment, double metres) const {
    const double duration = segments_[segment].duration;
    const double at_mean_speed = duration * metres / lengths_[segment];
    if (turn_rate(segment) == 0) return at_mean_speed;
    const auto excess = [&](double time) {
      return std::pair(distance(segment, time) - metres, speed(segment, time));
    };
    std::uintmax_t steps = 100;
    return boost::math::tools::newton_raphson_iterate(excess, at_mean_speed, 0.0, duration, 40,
                                                      steps);
  }

  const Problem& problem_;
  std::span<const Segment> segments_;
  double wind_ratio_;
  double wind_direction_;
  // From the wind's direction, as each segment begins.
  std::array<double, Trajectory::max_segments> headings_{};
  std::array<double, Trajectory::max_segments> lengths_{};
};

template <class TimeAt>
std::vector<State> waypoints(const Trajectory& trajectory, double extent, double step,
                             const TimeAt& time_at) {
  if (!(step > 0) || !std::isfinite(step)) {
    throw std::invalid_argument("the step between waypoints must be a positive number");
  }
  // A last step that is only rounding error would repeat the goal.
  const double steps = std::max(1.0, std::ceil(extent / step * (1 - 1e-12)));
  if (!(steps < limits::max_waypoints) || !std::isfinite(extent)) {
    throw std::invalid_argument("that step would give more than " +
                                std::to_string(limits::max_waypoints) + " waypoints");
  }
  const Problem& problem = trajectory.problem();
  const auto count = static_cast<std::size_t>(steps);
  std::vector<State> states;
  states.reserve(count + 1);
  states.push_back({0, problem.start, problem.start_altitude});
  for (std::size_t i = 1; i < count; ++i) {
    states.push_back(trajectory.state_at(time_at(static_cast<double>(i) * step)));
  }
  const double flown_heading = trajectory.state_at(trajectory.time()).pose.heading;
  Pose goal = problem.goal;
  goal.heading += detail::two_pi * std::round((flown_heading - goal.heading) / detail::two_pi);
  states.push_back({trajectory.time(), goal, problem.goal_altitude});
  return states;
}

}  // namespace

State state_at(const Problem& problem, const Path& path, double time, Frame frame) {
  const std::array segments = detail::segments_of(path);
  return state_along(problem, std::span(segments), path.time(), time, frame);
}

double ground_length(const Problem& problem, const Path& path) {
  return Trajectory(problem, path).ground_length();
}

std::vector<State> waypoints_by_time(const Problem& problem, const Path& path, double seconds) {
  return Trajectory(problem, path).waypoints_by_time(seconds);
}

std::vector<State> waypoints_by_distance(const Problem& problem, const Path& path, double metres) {
  return Trajectory(problem, path).waypoints_by_distance(metres);
}

State Trajectory::state_at(double time, Frame frame) const {
  return state_along(problem_, segments(), this->time(), time, frame);
}

double Trajectory::ground_length() const { return Odometer(*this).total(); }

std::vector<State> Trajectory::waypoints_by_time(double seconds) const {
  return waypoints(*this, time(), seconds, [](double elapsed) { return elapsed; });
}

std::vector<State> Trajectory::waypoints_by_distance(double metres) const {
  const Odometer odometer(*this);
  return waypoints(*this, odometer.total(), metres,
                   [&](double distance) { return odometer.time_at(distance); });
}

}  // namespace trochoid
