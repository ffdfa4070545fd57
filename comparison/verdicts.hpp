// A comparison's first screen.
#pragma once

#include "comparison/costs.hpp"

namespace trochoid::detail {

/// Two paragraphs, on who is right and who is fast, a row for each solver, and cost against error.
/// There is a cost for each tally.
Findings verdict_findings(std::span<const Tally> tallies, std::span<const Cost> costs);

}  // namespace trochoid::detail
