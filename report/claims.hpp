// The claims as the reader first meets them, and in full.
#pragma once

#include <span>
#include <string>

#include "report/claim.hpp"
#include "report/document.hpp"

namespace trochoid::detail {

/// Which reading of the sampler matches, what held under it, what did not, and why. On a terminal
/// the reasons go below their table.
Document summary_of(std::span<const Claim> claims, bool for_terminal);

/// Every claim with its interval, and the rules.
Document details_of(std::span<const Claim> claims);

std::string claims_csv(std::span<const Claim> claims);

}  // namespace trochoid::detail
