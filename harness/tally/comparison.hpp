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
  /// Sees each judged record, on any thread. Those of one problem come on the same thread.
  std::function<void(const Record&)> on_record = {};
  /// The most that `Results::answered` is to hold.
  std::size_t problems_kept = 0;
};

/// A tally for each entrant.
Results run_entrants(const Entrants& entrants, const Source& source,
                     const ComparisonOptions& options);

/// The same entrants anew, so that each part of a run has a program's patience and clock to itself.
using Enter = std::function<Entrants()>;

/// A tally for each sampler and entrant, in that order.
Results run_on_samplers(const Enter& enter, std::span<const std::string> samplers, Shard shard,
                        const ComparisonOptions& options);

}  // namespace trochoid::detail
