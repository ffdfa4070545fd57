// The search for a proof. It is not trusted: a fault in it can only lower a bound.
#pragma once

#include <cstddef>

#include "harness/certify/checker.hpp"

namespace trochoid::detail {

/// The most boxes that one search looks at.
inline constexpr std::size_t box_budget = 100'000;

struct ProofSearch {
  Proof proof;
  /// It stopped short of its aim because some flight seems to arrive at about the proof's bound.
  bool saw_sooner = false;
};

/// Splits the box with the least bound until that is `aim` seconds, which may be infinite.
ProofSearch search_for_proof(const Request& request, double aim, std::size_t budget = box_budget);

}  // namespace trochoid::detail
