// The trusted part of a certificate. docs/certificates.md has the argument, in the same words.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The flights whose net turn, from the first heading to the last, is between `least_turn` and
/// `most_turn` radians to one side.
struct Family {
  /// +1 for the left, and -1 for the right, which is handled as the left's mirror image.
  double side = 1;
  double least_turn = 0;
  double most_turn = 0;
};

/// Every flight that ends on a heading that the request accepts is in one of these.
std::vector<Family> families(const Request& request);

/// What to do with the box in hand. Angles are from the start's heading, towards the family's side.
struct Step {
  enum class Kind : std::uint8_t {
    /// Part the flights by whether their lowest, or highest, heading goes beyond `angle`. The
    /// steps for those that stay within it come first.
    split_low,
    split_high,
    /// Ask how long the box's flights need to get far enough in the direction `angle`.
    project,
    /// The same straight into the wind, a direction that no double need name.
    project_upwind,
    /// Leave the box.
    done,
  };

  Kind kind = Kind::done;
  double angle = 0;
};

/// The steps for each of `families(request)` in turn.
using Proof = std::vector<Step>;

/// Seconds before which no flight meets the valid request. This is true of any proof: a bad one
/// only gives a low bound.
double proved_bound(const Request& request, std::span<const Step> proof);

/// The part of that bound which needs no proof: `not_before`, and what the climb takes.
double proved_wait(const Request& request);

/// What is proved of a path. A comparison that the balls leave open counts as false.
struct Flown {
  /// To the tolerances of `fly`, and the request's `within`.
  bool arrives = false;
  bool late_enough = false;
  /// Seconds, rounded down.
  double time = 0;
  /// The least bound that certifies it, rounded up.
  double bound_needed = 0;
};

Flown fly_in_balls(const Request& request, std::span<const Segment> segments);

}  // namespace trochoid::detail
