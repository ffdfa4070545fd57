#include "trochoid/harness/verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/judge/loss.hpp"

namespace trochoid {

std::string_view name(Verdict verdict) { return name(detail::cause_of(verdict)); }

Verdict judge(const Problem& problem, const Solution& solution, const Path& optimum,
              const std::optional<DecisionTable>& table, double tolerance) {
  if (!solution.ok()) return Verdict::unsolved;
  if (!fly(problem, solution.path, tolerance).reached) return Verdict::invalid_path;
  return detail::judge_time(problem, solution.path.time(), optimum, table, tolerance);
}

namespace detail {

Verdict verdict_of(Cause cause) {
  if (cause < Cause::too_fast) return static_cast<Verdict>(cause);
  return cause == Cause::too_fast ? Verdict::invalid_path : Verdict::unsolved;
}

std::string_view name(Cause cause) {
  constexpr std::array<std::string_view, cause_count> names{
      "optimal",  "unsolved", "invalid_path", "table_omits_word", "three_turns_win", "missed_root",
      "too_fast", "crashed",  "hung",         "not_asked"};
  return names[static_cast<std::size_t>(cause)];
}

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

bool is_too_fast(const Request& request, double time, const Trajectory& optimum, double tolerance) {
  const double allowance = time_allowance(request, optimum.segments(), tolerance);
  if (optimum.time() - time <= allowance) return false;
  const Problem& problem = request.problem;
  // Only a miss of a tenth of `within` is sure to be found.
  Request near = request;
  near.within =
      10 * (request.within + tolerance * (problem.radius + problem.airspeed * std::max(time, 0.0)));
  const Flight flight = solve_flight(near);
  if (!flight.ok()) return true;
  const double near_allowance = time_allowance(near, flight.trajectory.segments(), tolerance);
  const bool jumps = optimum.time() - flight.trajectory.time() > 2 * near_allowance;
  return !jumps || std::abs(time - flight.trajectory.time()) > near_allowance;
}

Cause judge_reply(const Problem& problem, const Reply& reply, const Path& optimum,
                  const std::optional<DecisionTable>& table, double tolerance) {
  switch (reply.kind) {
    case Reply::Kind::path:
      return cause_of(judge(problem, {Status::ok, reply.path}, optimum, table, tolerance));
    case Reply::Kind::time:
      if (is_too_fast({problem}, reply.time, {problem, optimum}, tolerance)) return Cause::too_fast;
      return cause_of(judge_time(problem, reply.time, optimum, table, tolerance));
    case Reply::Kind::refusal:
      return Cause::unsolved;
    case Reply::Kind::crash:
      return Cause::crashed;
    case Reply::Kind::hang:
      return Cause::hung;
    case Reply::Kind::not_asked:
      break;
  }
  return Cause::not_asked;
}

}  // namespace detail
}  // namespace trochoid
