#pragma once

#include <optional>
#include <string>

#include "harness/hunt/search.hpp"

namespace trochoid::detail {

struct Confirmation {
  /// The witness's time, to 30 digits.
  std::string best_time;
  /// How much slower the rival path is. Infinite if there is none.
  double cost = 0;
};

/// Checks in 50-digit arithmetic, on the decimals as printed, that the witness's word meets the
/// goal in its cell, beyond 4R, where each of the other three words is longer. Nothing if it does
/// not.
std::optional<Confirmation> confirm(const Witness& witness, const Solution& rival);

}  // namespace trochoid::detail
