// The claims as tables.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "report/claim.hpp"
#include "report/document.hpp"

namespace trochoid::detail {

/// The claims that the verdicts rest on: of those that depend on the sampler, the ones under the
/// reading with which more hold. Those that did not hold come first.
std::vector<Claim> deciding_claims(std::span<const Claim> claims, Whose whose);

/// Which reading that is, and why. Empty if no claim depends on the sampler.
std::string reading_note(std::span<const Claim> claims);

/// Each claim's verdict and figures, and the reason where it did not hold.
CaptionedTable verdict_table(std::span<const Claim> claims);

/// The same in 80 columns, without the reasons.
std::string verdict_lines(std::span<const Claim> claims);

/// Every claim under both readings, with its interval, and the rules.
Document details_of(std::span<const Claim> claims);

std::string claims_csv(std::span<const Claim> claims);

}  // namespace trochoid::detail
