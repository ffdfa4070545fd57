#pragma once

#include <optional>
#include <string>

#include "harness/tables/row_search.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {

struct Confirmation {
  /// The witness's time, to 30 digits.
  std::string best_time;
  /// How much slower the rival path is. Infinite if there is none.
  double cost = 0;
};

/// Checks in 50-digit arithmetic, on the decimals as printed, that the witness's word meets the
/// goal in its row, where each of the other five words is longer, and that
/// the rival is slower. Nothing if any of this fails.
std::optional<Confirmation> confirm(const SectorTable& table, const Witness& witness,
                                    const Solution& rival);

/// As `fly`, in 50-digit arithmetic and on the decimals as printed.
Arrival fly_precisely(const Problem& problem, const Path& path, double tolerance);

}  // namespace trochoid::detail
