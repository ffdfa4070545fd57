// Random requests, for benchmarks, properties and certificates.
#pragma once

#include <cstdint>
#include <vector>

#include "harness/samplers/choices.hpp"
#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The problem with a free final heading.
Request free_request(const Problem& problem);

/// The problem in a wind of 1 to 3 times its airspeed, with its goal moved to where it is blown
/// during the problem's flight in still air. So the goal can be reached, and a solver has to work.
Request storm_request(const Problem& problem, Choices& choices);

/// The problem with a time to keep, up to two circles later than its fastest arrival.
Request timed_request(const Problem& problem, Choices& choices);

/// A hard problem with any mixture of terms but `within`, in a wind that is often near or above the
/// airspeed. Its goal may be out of reach.
Request hard_request(Choices& choices);

/// A request, and one flight that meets it.
struct FlownRequest {
  Request request;
  std::vector<Segment> segments;

  double time() const;
};

/// As `hard_request`, with the goal at the end of up to five segments that often vanish.
FlownRequest flown_request(Choices& choices);

/// The request with `within`, and with each number of its two poses moved by up to a tenth of it.
Request with_rounded_poses(Request request, double within, Choices& choices);

}  // namespace trochoid::detail
