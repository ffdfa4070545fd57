// Flights beyond the paper's: one request with optional terms, and one trajectory that answers it.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "trochoid/path.hpp"

namespace trochoid {

/// A problem, whose wind may now be as fast as the airspeed or faster, and what else is asked. A
/// term that is left out costs nothing.
struct Request {
  Problem problem;
  /// Any final heading will do, and the goal's is ignored.
  bool free_heading = false;
  /// Seconds before which the flight may not arrive.
  double not_before = 0;
  /// The fastest rise and descent in m/s, between the problem's altitudes. Neither slows the
  /// horizontal airspeed.
  std::optional<double> climb_rate = {};
  std::optional<double> sink_rate = {};
  /// The flight may end this many metres from the goal, and this over the radius off its heading.
  double within = 0;

  friend bool operator==(const Request&, const Request&) = default;
};

namespace limits {
/// For `earliest_allowed`, in radii flown through the air.
inline constexpr double max_wait = 1e12;
/// A request's wind along either axis, over its airspeed. Beyond it the wind is too strong.
inline constexpr double max_storm_ratio = 1e4;
}  // namespace limits

struct Segment {
  /// +1 for a tightest turn to the left, 0 for a straight, -1 for a tightest turn to the right.
  int turn = 0;
  double duration = 0;

  friend bool operator==(const Segment&, const Segment&) = default;
};

/// Turns and straights, flown from a problem's start in its wind.
class Trajectory {
 public:
  static constexpr std::size_t max_segments = 8;

  Trajectory() = default;
  Trajectory(const Problem& problem, const Path& path);
  /// Throws std::invalid_argument for more than `max_segments`, or a turn that is not -1, 0 or 1.
  Trajectory(const Problem& problem, std::span<const Segment> segments);

  /// Its goal is where the trajectory is meant to end, with the heading chosen if that was free.
  const Problem& problem() const { return problem_; }
  std::span<const Segment> segments() const { return std::span(segments_).first(size_); }
  /// A letter for each segment, such as "LSR" or "LSLSR".
  std::string word() const;
  double time() const;
  /// The same as a path, if its word is one of the six.
  std::optional<Path> as_path() const;

  /// These four do what the functions of their names in path.hpp do.
  State state_at(double time, Frame frame = Frame::ground) const;
  double ground_length() const;
  std::vector<State> waypoints_by_time(double seconds) const;
  std::vector<State> waypoints_by_distance(double metres) const;

 private:
  Problem problem_;
  std::array<Segment, max_segments> segments_{};
  std::size_t size_ = 0;
};

struct Flight {
  Status status = Status::no_path;
  /// Without segments unless the status is `ok`, and then with at least three.
  Trajectory trajectory;

  bool ok() const { return status == Status::ok; }
};

/// `Status::ok`, or the first term that has a bad value. Strong wind is not one.
Status validate_request(const Request& request) noexcept;

/// The time before which a valid request may not arrive: its `not_before`, or what its climb takes.
double earliest_allowed(const Request& request) noexcept;

/// The earliest arrival that meets every term. Not every time can be flown, so it may be later than
/// `earliest_allowed`. A goal that the wind puts out of reach gets `Status::wind_too_strong`.
Flight solve_flight(const Request& request) noexcept;  // NOLINT(bugprone-exception-escape)

}  // namespace trochoid
