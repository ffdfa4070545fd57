// One failure, shrunk and varied, and what follows from it for the others.
#pragma once

#include "harness/hunt/needs.hpp"

namespace trochoid::detail::hunting {

/// How good the reason is to put a failure down to a fault, the weakest first.
enum class Claim : std::uint8_t {
  none,
  /// There was no time to look into it, or the solver does not repeat its failures.
  by_default,
  /// The fault's border follows no quantity, so that it takes what is left of its kind.
  kind,
  /// It has the fault's needs, lies in its cell, or is extreme in the same way.
  region,
};

inline bool gives_no_answer(const Probe& probe) {
  return probe.fault == FaultKind::crash || probe.fault == FaultKind::hang;
}

struct Study {
  Probe example;
  Explanation explanation = {};
  std::size_t unusual_traits = 0;

  bool is_delimited() const { return explanation.cell || explanation.delimiting > 0; }
  /// Gross, and with no need that says where.
  bool is_broad() const;
  bool region_holds(const Geometry& geometry) const;
  Claim claim_on(const Probe& probe) const;
  /// Whatever their words: they rest on the same need, or the failures around one reach well into
  /// the other's region, or nothing tells them apart.
  bool has_the_fault_of(const Study& other, bool rounds_everywhere) const;
};

}  // namespace trochoid::detail::hunting
