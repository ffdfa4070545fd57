// Thin faults, each planted in a solver that is otherwise right. The hunt was developed against
// them, so they guard it from getting worse, and do not measure how good it is.
#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "trochoid/harness/hunt.hpp"

namespace trochoid::test {

struct PlantedFault {
  std::string name;
  AnySolver solver;
  /// Part of what the hunt must say of it.
  std::string diagnosis;
  /// The thinnest need a longer hunt.
  std::uint64_t count = 60'000;

  friend std::ostream& operator<<(std::ostream& out, const PlantedFault& fault) {
    return out << fault.name;
  }
};

std::vector<PlantedFault> planted_faults();

/// A right solver whose table, in code, never tries RSL in a part of cell a21.
Solution solve_like_published_planner(const Problem& problem);

}  // namespace trochoid::test
