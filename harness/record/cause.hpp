// Everything that can be found of an answer, in one table. docs/findings.md is its copy for people.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/hunt.hpp"
#include "trochoid/harness/verdict.hpp"

namespace trochoid::detail {

enum class Cause : std::uint8_t {
  optimal,
  unsolved,
  invalid_path,
  /// People see it as `slower`, since only some commands know a solver's table.
  table_omits_word,
  three_turns_win,
  slower,
  too_fast,
  crash,
  hang,
  not_asked,
  at_jump,
  unsettled,
  too_early,
  wrong_time,
  unreadable,
  bad_problem,
  refused,
  declined,
};

inline constexpr std::size_t cause_count = static_cast<std::size_t>(Cause::declined) + 1;

struct CauseRow {
  Cause cause;
  /// What people are told.
  std::string_view name;
  std::string_view meaning;
  /// In shards, and in the column `cause` of `compare --worst`.
  std::string_view stored;
  // The views of it that programs rely on. Without a kind it is no fault.
  Verdict verdict;
  std::optional<FaultKind> kind;
  Certificate::Reason reason;
};

/// In the order of the enumerators.
const std::array<CauseRow, cause_count>& all_causes();

inline const CauseRow& row_of(Cause cause) { return all_causes()[static_cast<std::size_t>(cause)]; }
inline std::string_view name(Cause cause) { return row_of(cause).name; }
inline std::string_view meaning(Cause cause) { return row_of(cause).meaning; }
inline Verdict verdict_of(Cause cause) { return row_of(cause).verdict; }
inline std::optional<FaultKind> fault_kind_of(Cause cause) { return row_of(cause).kind; }

/// By its stored word or its name.
std::optional<Cause> cause_named(std::string_view word);

/// Whether it breaks this promise.
inline bool is_fault(Cause cause, Promise promise) {
  return fault_kind_of(cause) && !keeps(promise, verdict_of(cause));
}

/// Whether there is nothing to show of it.
constexpr bool is_unremarkable(Cause cause) {
  return cause == Cause::optimal || cause == Cause::refused || cause == Cause::declined ||
         cause == Cause::not_asked;
}

/// Whether the solver gave no answer at all, so that its own message says the most.
constexpr bool is_mishap(Cause cause) {
  return cause == Cause::crash || cause == Cause::hang || cause == Cause::unreadable;
}

}  // namespace trochoid::detail
