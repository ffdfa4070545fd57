// Where each solver loses, on the maps of the paper's Fig. 5.
#pragma once

#include "comparison/costs.hpp"
#include "harness/tally/comparison.hpp"

namespace trochoid::detail {

/// `costs` has one for each entrant. A slow one gets a coarser map, and one without a time none.
Findings loss_map_findings(Entrants entrants, std::span<const Cost> costs,
                           ComparisonOptions options);

}  // namespace trochoid::detail
