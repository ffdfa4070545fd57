// The question that every solver answers. Metres, seconds, and radians counter-clockwise from +x.
#pragma once

#include <cstdint>
#include <string_view>

namespace trochoid {

struct Pose {
  double x = 0;
  double y = 0;
  /// Where the nose points: the direction of the velocity through the air, not the ground track.
  double heading = 0;

  friend bool operator==(const Pose&, const Pose&) = default;
};

/// The air's velocity over the ground: where it blows to.
struct Wind {
  double x = 0;
  double y = 0;

  friend bool operator==(const Wind&, const Wind&) = default;
};

struct Problem {
  Pose start;
  Pose goal;
  Wind wind;
  double airspeed = 0;
  /// The tightest turn, measured in the air.
  double radius = 0;
  /// Altitudes do not affect the path. States along it interpolate them.
  double start_altitude = 0;
  double goal_altitude = 0;

  friend bool operator==(const Problem&, const Problem&) = default;
};

/// The solvers' valid range. Beyond it a problem gets `Status::out_of_range`.
namespace limits {
/// For every number in a problem.
inline constexpr double max_magnitude = 1e15;
/// For the radius and the airspeed.
inline constexpr double min_scale = 1e-15;
/// From start to goal along either axis, in radii.
inline constexpr double max_separation = 1e9;
/// Keeps the rounding of a heading well below the promised 1e-9 rad.
inline constexpr double max_heading = 1e5;
/// Wind speed over airspeed. Closer to 1, rounding decides whether the aircraft gains on the wind.
inline constexpr double max_wind_ratio = 1 - 1e-6;
}  // namespace limits

enum class Status : std::uint8_t {
  ok,
  not_finite,
  radius_not_positive,
  airspeed_not_positive,
  wind_too_strong,
  out_of_range,
  /// The words or the root finder that a solver was confined to gave nothing.
  no_path,
  // Only for the further terms of a request, in flight.hpp.
  not_before_negative,
  climb_rate_not_positive,
  sink_rate_not_positive,
  within_negative,
};

/// `Status::ok`, or the first reason why the problem cannot be solved.
Status validate(const Problem& problem) noexcept;

/// The enumerator's name, as solution files spell it.
std::string_view name(Status status) noexcept;

/// What is wrong, for people.
std::string_view describe(Status status) noexcept;

}  // namespace trochoid
