// The one rule for a time that differs from the best.
#pragma once

#include <cstdint>
#include <optional>

#include "harness/record/segments.hpp"
#include "trochoid/harness/flight.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// What a time is held to: the best flight for a request, among all or among the four words.
struct Target {
  const Request& request;
  const Segments& best;
  Promise among = Promise::optimal;
  double tolerance = default_tolerance;

  /// The seconds by which a time may differ from the best.
  double allowance() const { return time_allowance(request, best, tolerance); }
};

enum class Match : std::uint8_t { same, across_a_jump, different };

/// `flown` is the word's path that takes this time, if there is one.
Match match_time(const Target& target, double time, const std::optional<Path>& flown);

/// Whether any time but the best could be excused.
bool is_near_a_jump(const Target& target);

/// Whether a goal within the tolerance is out of reach.
bool is_at_the_edge_of_reach(const Target& target);

/// The time on the other side, if the goal is so near a jump that rounding decides.
std::optional<double> time_across_jump(const Target& target);

}  // namespace trochoid::detail
