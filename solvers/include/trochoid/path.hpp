// A solver's answer, and the flight that follows from it.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "trochoid/problem.hpp"
#include "trochoid/word.hpp"

namespace trochoid {

struct Path {
  Word word = Word::LSL;
  /// Seconds in each segment. Any may be zero.
  std::array<double, 3> durations{};

  constexpr double time() const { return durations[0] + durations[1] + durations[2]; }

  friend bool operator==(const Path&, const Path&) = default;
};

struct Solution {
  Status status = Status::no_path;
  /// All zeros unless the status is `ok`.
  Path path;

  constexpr bool ok() const { return status == Status::ok; }
};

enum class Frame {
  ground,
  /// Drifts with the wind and coincides with the ground at time 0. Here turns are circles.
  air,
};

struct State {
  double time = 0;
  /// The heading runs on from the start's without wrapping, so it is continuous along a path.
  Pose pose;
  /// Linear in time, from the problem's start altitude to its goal altitude.
  double altitude = 0;
};

/// The state `time` seconds into the path, with `time` clamped to the path's extent.
State state_at(const Problem& problem, const Path& path, double time, Frame frame = Frame::ground);

/// The length of the track over the ground. The length through the air is airspeed times time.
double ground_length(const Problem& problem, const Path& path);

namespace limits {
inline constexpr std::size_t max_waypoints = 10'000'000;
}

/// Ground states every `seconds`, from exactly the start to exactly the goal's position. Each is
/// computed on its own, so no error builds up. Throws std::invalid_argument if the step is not a
/// positive number or would give more than `limits::max_waypoints`.
std::vector<State> waypoints_by_time(const Problem& problem, const Path& path, double seconds);

/// As `waypoints_by_time`, every `metres` along the ground track.
std::vector<State> waypoints_by_distance(const Problem& problem, const Path& path, double metres);

}  // namespace trochoid
