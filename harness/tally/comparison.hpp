// The run behind `compare`: entrants are asked, and their replies judged.
#pragma once

#include <functional>

#include "harness/entrant/entrant.hpp"
#include "harness/tally/source.hpp"
#include "harness/tally/tally.hpp"

namespace trochoid::detail {

struct ComparisonOptions {
  CompareOptions compare;
  /// Takes the wind out of every problem.
  bool still_air = false;
  /// Rows with a fault are left out, and handed to this in order.
  std::function<void(const RowFault&)> on_bad_row = {};
};

/// A tally for each entrant.
Results run_entrants(const Entrants& entrants, const Source& source,
                     const ComparisonOptions& options);

}  // namespace trochoid::detail
