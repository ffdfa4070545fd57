// The one form of an answer, whether a function, a program or a file gave it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

struct Answer;

struct Reply {
  enum class Kind : std::uint8_t {
    /// Nothing is known: the entrant takes no such request, ran out of starts, or was given up.
    not_asked,
    path,
    waypoints,
    /// A time without a path. A length has been turned into one.
    time,
    /// It says that there is no path.
    refusal,
    unreadable,
    /// It threw or died on this very problem.
    crash,
    hang,
  };

  Kind kind = Kind::not_asked;
  Trajectory trajectory = {};
  std::vector<State> waypoints = {};
  /// As stated, or else that of the path or the last waypoint.
  double time = 0;
  /// A refusal's status, why it cannot be read, or how it crashed or hung. For a time, what may
  /// explain it if it is wrong.
  std::string message = {};

  static Reply of(const Flight& flight);
  static Reply of(const Problem& problem, const Solution& solution);
  /// No time, or an infinite one, is a refusal.
  static Reply of(std::optional<double> time);
  /// What a row of a file says. A length in it is good to `tolerance`.
  static Reply of(const Request& request, const Answer& answer, double tolerance);
};

}  // namespace trochoid::detail
