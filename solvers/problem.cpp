#include "trochoid/problem.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace trochoid {
namespace {

struct StatusText {
  std::string_view name;
  std::string_view description;
};

StatusText text_of(Status status) {
  switch (status) {
    case Status::ok:
      return {"ok", "solved"};
    case Status::not_finite:
      return {"not_finite", "a number is infinite or not a number"};
    case Status::radius_not_positive:
      return {"radius_not_positive", "the turn radius must be greater than zero"};
    case Status::airspeed_not_positive:
      return {"airspeed_not_positive", "the airspeed must be greater than zero"};
    case Status::wind_too_strong:
      return {"wind_too_strong", "the wind must be slower than the airspeed"};
    case Status::out_of_range:
      return {"out_of_range",
              "a number is beyond the limits: magnitudes up to 1e15, radius and airspeed from "
              "1e-15, headings up to 1e5 rad, a goal within 1e9 radii, and wind up to 0.999999 "
              "of the airspeed"};
    case Status::not_before_negative:
      return {"not_before_negative", "the time not to arrive before must be zero or more"};
    case Status::climb_rate_not_positive:
      return {"climb_rate_not_positive", "the climb rate must be greater than zero"};
    case Status::sink_rate_not_positive:
      return {"sink_rate_not_positive", "the sink rate must be greater than zero"};
    case Status::within_negative:
      return {"within_negative", "the distance by which a path may miss must be zero or more"};
    case Status::no_path:
      break;
  }
  return {"no_path", "the solver found no path among the words that it tried"};
}

}  // namespace

Status validate(const Problem& problem) noexcept {
  const auto& [start, goal, wind, airspeed, radius, start_altitude, goal_altitude] = problem;
  const std::array numbers{start.x, start.y, start.heading, goal.x, goal.y,         goal.heading,
                           wind.x,  wind.y,  airspeed,      radius, start_altitude, goal_altitude};
  double largest = 0;
  for (const double number : numbers) {
    if (!std::isfinite(number)) return Status::not_finite;
    largest = std::max(largest, std::abs(number));
  }
  if (radius <= 0) return Status::radius_not_positive;
  if (airspeed <= 0) return Status::airspeed_not_positive;

  const double wind_x = wind.x / airspeed;
  const double wind_y = wind.y / airspeed;
  const double wind_ratio_squared = wind_x * wind_x + wind_y * wind_y;
  // The squares of a wind that equals the airspeed can sum to just under 1.
  if (wind_ratio_squared >= 1 - 1e-15) return Status::wind_too_strong;

  const double separation = std::max(std::abs(goal.x - start.x), std::abs(goal.y - start.y));
  const bool in_range =
      largest <= limits::max_magnitude && std::min(radius, airspeed) >= limits::min_scale &&
      separation <= limits::max_separation * radius &&
      std::max(std::abs(start.heading), std::abs(goal.heading)) <= limits::max_heading &&
      wind_ratio_squared <= limits::max_wind_ratio * limits::max_wind_ratio + 1e-15;
  return in_range ? Status::ok : Status::out_of_range;
}

std::string_view name(Status status) noexcept { return text_of(status).name; }

std::string_view describe(Status status) noexcept { return text_of(status).description; }

}  // namespace trochoid
