// Refusing a query's bad input, with its cause and its place.
#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "trochoid/flight_times.hpp"

namespace trochoid::detail {

inline Problem problem_between(const Pose& start, const Pose& goal, const Conditions& conditions) {
  return {start, goal, conditions.wind, conditions.airspeed, conditions.radius};
}

[[noreturn]] inline void refuse_query(const std::string& place, Status status) {
  throw std::invalid_argument(place + ": " + std::string(describe(status)));
}

inline void check_conditions(const Conditions& conditions) {
  const Status status = validate(problem_between({}, {}, conditions));
  if (status != Status::ok) refuse_query("the wind and the aircraft", status);
}

inline Status pose_status(const Pose& pose) {
  const bool plain = std::abs(pose.x) + std::abs(pose.y) <= limits::max_magnitude &&
                     std::abs(pose.heading) <= limits::max_heading;
  return plain ? Status::ok : validate({pose, pose, {}, 1, 1});
}

}  // namespace trochoid::detail
