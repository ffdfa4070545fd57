// The properties on a solver as it comes: with paths or bare times, which may crash or hang.
#pragma once

#include <string>
#include <vector>

#include "harness/entrant/entrant.hpp"
#include "trochoid/properties.hpp"

namespace trochoid::detail {

struct PropertyTerms {
  PropertySettings settings = {};
  bool still_air = false;
  double tolerance = default_tolerance;
  /// A loss that the judge calls `at_jump` is then no failure. Our own solvers need no such excuse.
  bool excuses_jumps = true;
};

struct PropertyOutcome {
  std::string name;
  /// As in `PropertyResult`.
  std::string failure = {};
  /// Why it was not checked, if it was not.
  std::string left_out = {};

  std::string_view verdict() const {
    return !left_out.empty() ? "n/a" : failure.empty() ? "holds" : "FAILS";
  }
  /// The two parts of the failure: what went wrong, and the problem as flags.
  std::string reason() const { return failure.substr(0, failure.rfind(before_flags)); }
  std::string flags() const {
    return failure.substr(std::min(failure.size(), reason().size() + before_flags.size()));
  }

  static constexpr std::string_view before_flags = "\n  ";
};

/// Both give the same properties in the same order. The entrant must not be a command.
std::vector<PropertyOutcome> check_solver(const Solver& solver, const PropertyTerms& terms);
std::vector<PropertyOutcome> check_entrant(Entrant& entrant, const PropertyTerms& terms);

}  // namespace trochoid::detail
