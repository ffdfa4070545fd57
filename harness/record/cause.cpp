#include "harness/record/cause.hpp"

namespace trochoid {

const std::array<detail::CauseRow, detail::cause_count>& detail::all_causes() {
  using C = Cause;
  using V = Verdict;
  using K = FaultKind;
  using R = Certificate::Reason;
  constexpr std::nullopt_t no_fault = std::nullopt;
  // clang-format off
  static constexpr std::array<CauseRow, cause_count> table{{
      {C::optimal, "optimal", "nothing is sooner",
       "optimal",          V::optimal,          no_fault,           R::optimal},
      {C::unsolved, "unsolved", "no path was returned",
       "unsolved",         V::unsolved,         K::unsolved,        R::unsolved},
      {C::invalid_path, "invalid_path", "the path misses the goal",
       "invalid_path",     V::invalid_path,     K::invalid_path,    R::invalid_path},
      {C::table_omits_word, "slower", "the table left out the best word",
       "table_omits_word", V::table_omits_word, K::slower,          R::slower},
      {C::three_turns_win, "three_turns_win", "a three-turn path wins",
       "three_turns_win",  V::three_turns_win,  K::three_turns_win, R::slower},
      {C::slower, "slower", "a faster path exists",
       "missed_root",      V::missed_root,      K::slower,          R::slower},
      {C::too_fast, "too_fast", "the time is too short to be flown",
       "too_fast",         V::invalid_path,     K::too_fast,        R::too_fast},
      {C::crash, "crash", "it crashed",
       "crashed",          V::unsolved,         K::crash,           R::unsolved},
      {C::hang, "hang", "it hung",
       "hung",             V::unsolved,         K::hang,            R::unsolved},
      {C::not_asked, "not_asked", "it was not asked",
       "not_asked",        V::unsolved,         no_fault,           R::unsolved},
      {C::at_jump, "at_jump", "rounding decides the side of a jump, which is no fault",
       "at_jump",          V::optimal,          no_fault,           R::at_jump},
      {C::unsettled, "unsettled", "doubles are too coarse to tell",
       "unsettled",        V::optimal,          no_fault,           R::unsettled},
      {C::too_early, "too_early", "it arrives before the request allows",
       "too_early",        V::invalid_path,     K::invalid_path,    R::too_early},
      {C::wrong_time, "wrong_time", "the time is not the sum of the durations",
       "wrong_time",       V::invalid_path,     K::invalid_path,    R::wrong_time},
      {C::unreadable, "unreadable", "the answer cannot be read",
       "unreadable",       V::unsolved,         K::crash,           R::unreadable},
      {C::bad_problem, "bad_problem", "an invalid problem was not refused",
       "bad_problem",      V::unsolved,         K::unsolved,        R::bad_problem},
      {C::refused, "refused", "rightly refused an invalid problem or a goal out of reach",
       "refused",          V::optimal,          no_fault,           R::unreachable},
      {C::declined, "declined",
       "refused a strong wind, as the paper's solvers may, though the goal can be reached",
       "declined",         V::optimal,          no_fault,           R::unsolved},
  }};
  // clang-format on
  return table;
}

std::optional<detail::Cause> detail::cause_named(std::string_view word) {
  for (const CauseRow& row : all_causes()) {
    if (word == row.stored || (word == row.name && row.cause != Cause::table_omits_word))
      return row.cause;
  }
  return std::nullopt;
}

// The first causes are the verdicts, in their order.
std::string_view name(Verdict verdict) {
  return row_of(static_cast<detail::Cause>(verdict)).stored;
}

std::string_view name(Certificate::Reason reason) {
  using enum Certificate::Reason;
  // These say how much was proved, or of what, and so are no cause's own word.
  if (reason == unreachable) return "unreachable";
  if (reason == beats_exact) return "beats_exact";
  if (reason == time_only) return "time_only";
  if (reason == too_slow) return "too_slow";
  for (const detail::CauseRow& row : detail::all_causes()) {
    if (row.reason == reason) return row.name;
  }
  return {};
}

}  // namespace trochoid
