// Judging any reply, with finer causes than a `Verdict` has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "harness/entrant/entrant.hpp"
#include "trochoid/harness/verdict.hpp"

namespace trochoid::detail {

enum class Cause : std::uint8_t {
  // The verdicts, in their order.
  optimal,
  unsolved,
  invalid_path,
  table_omits_word,
  three_turns_win,
  missed_root,
  /// A bare time that no path achieves. Its verdict is `invalid_path`.
  too_fast,
  // The verdict of these is `unsolved`.
  crashed,
  hung,
  not_asked,
};

inline constexpr std::size_t cause_count = 10;

constexpr Cause cause_of(Verdict verdict) { return static_cast<Cause>(verdict); }
constexpr bool is_mishap(Cause cause) { return cause == Cause::crashed || cause == Cause::hung; }
Verdict verdict_of(Cause cause);
std::string_view name(Cause cause);

/// The half of `judge` that needs no path: `optimal`, or the cause of the loss.
Verdict judge_time(const Problem& problem, double time, const Path& optimum,
                   const std::optional<DecisionTable>& table, double tolerance);

/// Whether a bare time is below the optimum's, and is not that of a near miss which the tolerance
/// allows: a path would be forgiven that, though it may save a whole loop.
bool is_too_fast(const Request& request, double time, const Trajectory& optimum, double tolerance);

Cause judge_reply(const Problem& problem, const Reply& reply, const Path& optimum,
                  const std::optional<DecisionTable>& table, double tolerance);

}  // namespace trochoid::detail
