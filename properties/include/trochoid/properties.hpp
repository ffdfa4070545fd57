// Property-based tests for any solver, according to what it promises. Problems are aimed at the
// hard places, and a failure is shrunk to readable numbers.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "trochoid/solver.hpp"

namespace trochoid {

struct PropertySettings {
  std::uint64_t seed = 1;
  /// For each property.
  int cases = 1000;
};

struct PropertyResult {
  std::string name;
  /// Empty if the property held. Otherwise what went wrong, with the flags for `trochoid solve`.
  std::string failure;

  bool passed() const { return failure.empty(); }
};

/// The same settings give the same results.
std::vector<PropertyResult> check_properties(const Solver& solver,
                                             const PropertySettings& settings = {});

}  // namespace trochoid
