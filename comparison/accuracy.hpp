// How right each solver is. All of this comes from tallies, and so from shards too.
#pragma once

#include <optional>
#include <span>

#include "harness/tally/tally.hpp"
#include "report/findings.hpp"

namespace trochoid::detail {

/// Problems that it was asked, and those of them whose answer is not the optimum.
std::uint64_t asked_of(const Tally& tally);
std::uint64_t not_optimal(const Tally& tally);

ReportTable rates_table(std::span<const Tally> tallies);
/// Nothing if no solver is ever slower.
std::optional<Figure> time_lost_figure(std::span<const Tally> tallies);

/// Those two, and the shares of the words.
Findings accuracy_findings(std::span<const Tally> tallies);
Findings worst_case_findings(std::span<const Tally> tallies, double tolerance);

}  // namespace trochoid::detail
