#include "trochoid/path.hpp"

#include <algorithm>
#include <boost/math/special_functions/ellint_2.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "solvers/angles.hpp"

namespace trochoid {
namespace {

// The distance over the ground as a function of time. In a turn it is an elliptic integral.
class Odometer {
 public:
  Odometer(const Problem& problem, const Path& path)
      : problem_(problem),
        path_(path),
        wind_ratio_(std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed),
        wind_direction_(std::atan2(problem.wind.y, problem.wind.x)) {
    double heading = problem.start.heading;
    for (std::size_t i = 0; i < 3; ++i) {
      headings_[i] = std::remainder(heading - wind_direction_, detail::two_pi);
      lengths_[i] = distance(i, path.durations[i]);
      heading += turn_rate(i) * path.durations[i];
    }
  }

  double total() const { return lengths_[0] + lengths_[1] + lengths_[2]; }

  double time_at(double metres) const {
    double time = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      if (metres < lengths_[i]) return time + time_into(i, metres);
      metres -= lengths_[i];
      time += path_.durations[i];
    }
    return time;
  }

 private:
  double turn_rate(std::size_t segment) const {
    return turns(path_.word)[segment] * problem_.airspeed / problem_.radius;
  }

  double speed(std::size_t segment, double time) const {
    const double heading = headings_[segment] + turn_rate(segment) * time;
    return problem_.airspeed * std::hypot(std::cos(heading) + wind_ratio_, std::sin(heading));
  }

  double distance(std::size_t segment, double time) const {
    if (turn_rate(segment) == 0) return speed(segment, 0) * time;
    const double modulus = std::min(1.0, 2 * std::sqrt(wind_ratio_) / (1 + wind_ratio_));
    const double from = headings_[segment];
    const double to = from + turn_rate(segment) * time;
    return 2 * problem_.radius * (1 + wind_ratio_) *
           std::abs(boost::math::ellint_2(modulus, to / 2) -
                    boost::math::ellint_2(modulus, from / 2));
  }

  double time_into(std::size_t segment, double metres) const {
    const double duration = path_.durations[segment];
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
  const Path& path_;
  double wind_ratio_;
  double wind_direction_;
  std::array<double, 3> headings_{};  // From the wind's direction, as each segment begins.
  std::array<double, 3> lengths_{};
};

template <class TimeAt>
std::vector<State> waypoints(const Problem& problem, const Path& path, double extent, double step,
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
  const auto count = static_cast<std::size_t>(steps);
  std::vector<State> states;
  states.reserve(count + 1);
  states.push_back({0, problem.start, problem.start_altitude});
  for (std::size_t i = 1; i < count; ++i) {
    states.push_back(state_at(problem, path, time_at(static_cast<double>(i) * step)));
  }
  const double flown_heading = state_at(problem, path, path.time()).pose.heading;
  Pose goal = problem.goal;
  goal.heading += detail::two_pi * std::round((flown_heading - goal.heading) / detail::two_pi);
  states.push_back({path.time(), goal, problem.goal_altitude});
  return states;
}

}  // namespace

State state_at(const Problem& problem, const Path& path, double time, Frame frame) {
  time = std::max(0.0, std::min(time, path.time()));
  // Summed apart from the start, so that large coordinates are rounded once.
  double x = frame == Frame::ground ? problem.wind.x * time : 0;
  double y = frame == Frame::ground ? problem.wind.y * time : 0;
  double heading = problem.start.heading;
  double remaining = time;
  for (std::size_t i = 0; i < 3; ++i) {
    // At the very end, a long straight must not round the last turn away.
    const double duration =
        time == path.time() ? path.durations[i] : std::min(remaining, path.durations[i]);
    remaining -= duration;
    const double length = problem.airspeed * duration;
    const int turn = turns(path.word)[i];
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
  const double share = path.time() > 0 ? time / path.time() : 0;
  return {time,
          {problem.start.x + x, problem.start.y + y, heading},
          std::lerp(problem.start_altitude, problem.goal_altitude, share)};
}

double ground_length(const Problem& problem, const Path& path) {
  return Odometer(problem, path).total();
}

std::vector<State> waypoints_by_time(const Problem& problem, const Path& path, double seconds) {
  return waypoints(problem, path, path.time(), seconds, [](double time) { return time; });
}

std::vector<State> waypoints_by_distance(const Problem& problem, const Path& path, double metres) {
  const Odometer odometer(problem, path);
  return waypoints(problem, path, odometer.total(), metres,
                   [&](double distance) { return odometer.time_at(distance); });
}

}  // namespace trochoid
