#include "trochoid/harness/verdict.hpp"

#include <array>

#include "harness/judge/loss.hpp"

namespace trochoid {

std::string_view name(Verdict verdict) {
  constexpr std::array<std::string_view, 6> names{
      "optimal", "unsolved", "invalid_path", "table_omits_word", "three_turns_win", "missed_root"};
  return names[static_cast<std::size_t>(verdict)];
}

Verdict judge(const Problem& problem, const Solution& solution, const Path& optimum,
              const std::optional<DecisionTable>& table, double tolerance) {
  if (!solution.ok()) return Verdict::unsolved;
  if (!fly(problem, solution.path, tolerance).reached) return Verdict::invalid_path;
  return detail::judge_time(problem, solution.path.time(), optimum, table, tolerance);
}

namespace detail {

Verdict judge_time(const Problem& problem, double time, const Path& optimum,
                   const std::optional<DecisionTable>& table, double tolerance) {
  const auto loses = [&](double slow, const Path& path) {
    return is_slower(problem, slow, path.time(), tolerance) && arrives_exactly(problem, path);
  };
  if (!loses(time, optimum)) return Verdict::optimal;

  const bool three_turns = turns(optimum.word)[1] != 0;
  const Path best_of_four = three_turns ? solve_techy(problem, bracketed_roots).path : optimum;
  if (!loses(time, best_of_four)) return Verdict::three_turns_win;
  if (!table) return Verdict::missed_root;
  // The table is to blame only if it loses with every root found.
  const Solution allowed = solve_with_table(problem, *table, bracketed_roots);
  return !allowed.ok() || loses(allowed.path.time(), best_of_four) ? Verdict::table_omits_word
                                                                   : Verdict::missed_root;
}

}  // namespace detail
}  // namespace trochoid
