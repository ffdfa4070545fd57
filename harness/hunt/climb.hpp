#pragma once

#include <map>
#include <span>
#include <vector>

#include "harness/hunt/ledger.hpp"

namespace trochoid::detail::hunting {

/// Makes errors larger: faults, to learn their worst cost; errors that are still within the
/// tolerance, which may lead to a fault; and losses at jumps, which may reach beyond the jump.
class Climb {
 public:
  explicit Climb(const Ledger& ledger) : ledger_(ledger) {}

  void learn(std::span<const Probe> probes);
  std::vector<Problem> propose(std::size_t count) const;

 private:
  const Ledger& ledger_;
  /// The highest of each sort, so that one tall peak does not draw every climber.
  std::map<std::array<int, 4>, Probe> summits_;
};

}  // namespace trochoid::detail::hunting
