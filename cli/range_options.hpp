// The flags that state a solver's range, in `compare` and `hunt`.
#pragma once

#include <CLI/CLI.hpp>

#include "trochoid/harness/range.hpp"

namespace trochoid::cli {

/// --everyday, --min-distance, --max-distance and --max-wind
void add_range_options(CLI::App& command, Range& range);

}  // namespace trochoid::cli
