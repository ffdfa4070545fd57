// Explain: what a failure needs, found by experiment. Nothing is said that was not tried.
#pragma once

#include <span>
#include <vector>

#include "harness/hunt/examiner.hpp"
#include "harness/hunt/grouping.hpp"
#include "harness/hunt/simplify.hpp"

namespace trochoid::detail::hunting {

/// Experiments on one fault.
struct Experiments {
  Examiner& examiner;
  /// The failures of its identity and tier that no earlier fault explains.
  std::span<const Failure* const> group;
  NewFailure new_failure;
  /// Whether a record shows the solver to be right, or as right as it ever is.
  std::function<bool(const Record&)> is_right;
  /// The same, but it may be inexact if the fault is gross.
  std::function<bool(const Record&)> is_mended;
  /// About how many problems they may ask.
  std::size_t count;
  /// Each failure costs starts of a program, so that they must make do with few.
  bool is_costly = false;
};

/// What a random walk from the example has met, changing one feature at each step.
struct Walk {
  /// The example first, and those farthest from it last.
  std::vector<Failure> failures;
  /// From a failure to a right answer.
  std::vector<Step> exits;
};

Walk walk_from(const Failure& example, const Experiments& experiments);

/// The change that should not matter and yet mends it: see changes.cpp.
std::optional<Need> change_that_mends(const Walk& walk, const Experiments& experiments);

/// Whether a change that mended another fault also mends the group.
bool is_mended_without(const Need& need, const Experiments& experiments);

/// Bounds on quantities, the best supported first: see bounds.cpp.
std::vector<Need> bounds_on(const Walk& walk, const Experiments& experiments);

/// The cells of a decision table at whose borders the group's failures end.
std::vector<Cell> cells_that_confine(const Experiments& experiments);

/// The change and the bounds, as far as they add to each other.
std::vector<Need> needs_of(const Failure& example, const Experiments& experiments);

}  // namespace trochoid::detail::hunting
