// The one judge. Every command asks it, so the same answer gets the same finding from all of them.
#pragma once

#include <optional>
#include <string>

#include "harness/entrant/reply.hpp"
#include "harness/judge/cause.hpp"
#include "harness/judge/reference.hpp"

namespace trochoid::detail {

struct Rules {
  Promise promise = Promise::optimal;
  /// The solver's, if it has one, so that a loss can be traced to it.
  std::optional<DecisionTable> table = {};
  double tolerance = default_tolerance;
};

struct Finding {
  Cause cause = Cause::not_asked;
  /// The reply's, or zero if it gave none that means anything.
  double time = 0;
  /// What it was held to: the best of four under that promise, unless it was as fast as that.
  /// Without segments if no flight reaches the goal.
  Trajectory best = {};
  /// As `WrongAnswer::cost`.
  double cost = 0;
  /// The greatest error as a share of what is allowed, also below 1. About this many times the
  /// tolerance would clear it.
  double strain = 0;
};

/// For a valid request, with its `reference_flight`.
Finding judge_reply(const Request& request, const Reply& reply, const Flight& reference,
                    const Rules& rules = {});

/// The numbers behind a finding, in a line.
std::string describe(const Request& request, const Reply& reply, const Finding& finding,
                     double tolerance = default_tolerance);

}  // namespace trochoid::detail
