#pragma once

#include <optional>
#include <string>

#include "cli/commands.hpp"
#include "harness/certify/tally.hpp"

namespace trochoid::cli {

/// Prints the counts of a run of `certify`, and saves the rows that are not certified in `worst`.
Exit show_tally(const detail::CertifyTally& tally, bool csv,
                const std::optional<std::string>& worst);

}  // namespace trochoid::cli
