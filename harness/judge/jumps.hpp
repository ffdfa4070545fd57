// The one rule for a time that differs from the best.
#pragma once

#include <cstdint>
#include <optional>

#include "trochoid/flight.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// The best flight to a request, among all or among the four words, and what a time is held to.
struct Bar {
  const Request& request;
  const Trajectory& best;
  Promise among = Promise::optimal;
  double tolerance = default_tolerance;
};

enum class Match : std::uint8_t { same, across_a_jump, different };

Match match_time(const Bar& bar, double time);

/// The time on the other side, if the goal is so near a jump that rounding decides.
std::optional<double> time_across_jump(const Bar& bar);

}  // namespace trochoid::detail
