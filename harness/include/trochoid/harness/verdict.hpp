// What is wrong with one answer, and why.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "trochoid/harness/flight.hpp"
#include "trochoid/solver.hpp"

namespace trochoid {

/// Coarser than the findings of docs/findings.md, which says how they correspond.
enum class Verdict : std::uint8_t {
  /// Or on the other side of a jump, where rounding decides.
  optimal,
  /// No path for a valid problem.
  unsolved,
  /// Flown, the path misses the goal.
  invalid_path,
  // The other three are paths that arrive, but later than the optimum.
  /// The solver's decision table leaves out the best word.
  table_omits_word,
  /// The best of the four turn-straight-turn words, but LRL or RLR is faster.
  three_turns_win,
  /// A faster turn-straight-turn path was there to be found.
  missed_root,
};

/// The enumerator's name.
std::string_view name(Verdict verdict);

/// Judges a solution of a valid problem against the optimal path. `table` is the one that the
/// solver consults, if any.
Verdict judge(const Problem& problem, const Solution& solution, const Path& optimum,
              const std::optional<DecisionTable>& table = {}, double tolerance = default_tolerance);

/// Whether a solver that made this promise may earn this verdict.
constexpr bool keeps(Promise promise, Verdict verdict) {
  return verdict == Verdict::optimal ||
         (verdict == Verdict::three_turns_win && promise == Promise::best_of_four);
}

}  // namespace trochoid
