// Proof that an answer is the fastest of all flights, whatever their controls: a bound from the
// range of headings, checked in ball arithmetic (docs/certificates.md).
#pragma once

#include <cstdint>
#include <string_view>

#include "trochoid/flight.hpp"

namespace trochoid {

/// A certified time exceeds its bound by at most this much of (time + radius / airspeed).
inline constexpr double certified_tolerance = 1e-8;

struct Certificate {
  enum class Reason : std::uint8_t {
    // These two are certified.
    /// The path arrives, and its time is within the tolerance of the bound.
    optimal,
    /// The answer was `wind_too_strong`, and the bound is infinite.
    unreachable,
    /// Flown, the path misses the goal, or a duration is negative or not finite.
    invalid_path,
    /// The path arrives before the request allows.
    too_early,
    /// There is a sooner arrival, at about the bound.
    slower,
    /// With `within`: another near miss may be sooner, but no exact arrival is. That is proved.
    beats_exact,
    /// Doubles are too coarse for it, or the bound stayed short. This says nothing against the
    /// answer.
    unsettled,
    /// The answer has no path, and is not a proved `wind_too_strong`.
    unsolved,
    /// The request does not pass `validate_request`.
    bad_problem,
    // These three are for a time without a path, which nothing shows to be flyable.
    /// Nothing speaks against it.
    time_only,
    /// No flight is so soon.
    too_fast,
    /// A solver knows a sooner arrival.
    too_slow,
    /// The goal is so near a jump in the least time that rounding decides the side.
    at_jump,
    // Only a row of a file can earn these.
    wrong_time,
    unreadable,
  };

  /// Seconds. No flight that meets the request arrives sooner: this is proved whatever the reason.
  double lower_bound = 0;
  Reason reason = Reason::unsettled;

  bool certified() const { return reason == Reason::optimal || reason == Reason::unreachable; }
};

/// The enumerator's name.
std::string_view name(Certificate::Reason reason);

/// Only the flight's status and segments are read. They are flown from the request's start. It ends
/// within a fixed budget, and may be called from several threads at once.
Certificate certify(const Request& request, const Flight& flight);

/// The same for the paper's problem.
Certificate certify(const Problem& problem, const Solution& solution);

/// A time without a path can only be bounded. It is never certified.
Certificate certify(const Request& request, double seconds);

}  // namespace trochoid
