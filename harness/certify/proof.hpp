// The search and the checker put together: what can be proved of a request, and of a path.
#pragma once

#include <span>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

struct Proved {
  /// Seconds before which no flight meets the request.
  double lower_bound = 0;
  /// The path arrives, is late enough, and is within `certified_tolerance` of the bound.
  bool optimal = false;
  /// Not proved: some flight seems to arrive at about the bound.
  bool saw_sooner = false;
};

/// A bound of up to `time`, which may be infinite. The time only says where the search may stop,
/// which keeps the bound from leaping over a flight that misses by a rounding error.
Proved prove_up_to(const Request& request, double time);

/// The path is held to `request`, and the bound is on the flights that meet `rivals`.
Proved prove_path(const Request& request, std::span<const Segment> path, const Request& rivals);

}  // namespace trochoid::detail
