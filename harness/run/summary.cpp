#include "harness/run/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/core/statistics.hpp"
#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/csv/text_table.hpp"
#include "harness/files/problem_writer.hpp"

namespace trochoid::detail {
namespace {

double per_problem(const SolverReport& report, double amount) {
  return amount / static_cast<double>(std::max<std::uint64_t>(report.problems(), 1));
}

double per_start(const Standing& standing) {
  return standing.startup_seconds /
         static_cast<double>(std::max<std::uint64_t>(standing.starts, 1));
}

std::uint64_t solved(const SolverReport& report) {
  return report.problems() - report.count(Verdict::unsolved);
}

// Zero is a time that could not be measured.
std::string time_text(double seconds) {
  if (seconds == 0) return "-";
  if (seconds >= 1) return fmt::format("{:.2f} s", seconds);
  if (seconds >= 1e-3) return fmt::format("{:.2f} ms", seconds * 1e3);
  return seconds >= 1e-6 ? fmt::format("{:.1f} us", seconds * 1e6)
                         : fmt::format("{:.0f} ns", seconds * 1e9);
}

std::string id_of(const Loss& loss) {
  return loss.id.empty() ? std::to_string(loss.index) : loss.id;
}

std::string first_message(const Standing& standing, Cause cause) {
  for (const auto& [its_cause, loss, message] : standing.worst) {
    if (its_cause != cause || message.empty()) continue;
    return fmt::format("\n    {} problem {}: {}\n    {}", is_mishap(cause) ? "first on" : "on",
                       printable(id_of(loss)), printable(message), as_flags(loss.problem));
  }
  return "";
}

std::string conclusion(const Standing& standing) {
  const std::string solver = printable(standing.solver);
  if (standing.failure.empty() && report_of(standing).problems() == 0)
    return solver + " was given no problem\n";
  std::string text =
      standing.failure.empty()
          ? fmt::format("{} {} its promise ({})", solver,
                        report_of(standing).kept_promise() ? "kept" : "BROKE",
                        standing.promise == Promise::optimal ? "optimal" : "best of four words")
          : fmt::format("{} failed: {}", solver, standing.failure);
  constexpr std::array<std::string_view, cause_count> causes{
      "",
      "no path was returned",
      "the path misses the goal",
      "the table left out the best word",
      "a three-turn path wins",
      "a root was missed",
      "the time is too short to be flown",
      "it crashed, or gave no readable answer",
      "it hung",
      "it was not asked"};
  for (std::size_t c = 1; c < cause_count; ++c) {
    if (standing.causes[c] == 0) continue;
    text += fmt::format("\n  {}: {}{}", causes[c], with_commas(standing.causes[c]),
                        first_message(standing, static_cast<Cause>(c)));
  }
  if (standing.without_path > 0)
    text += fmt::format("\n  judged on time alone: {}", with_commas(standing.without_path));
  return text + '\n';
}

}  // namespace

std::string standings_text(const Standings& standings) {
  TextTable table{{"solver", "problems", "solved", "invalid", "slower", "rate", "95% interval",
                   "worst ratio", "time each"}};
  const bool programs = std::any_of(standings.begin(), standings.end(),
                                    [](const Standing& standing) { return standing.starts > 0; });
  if (programs) table[0].insert(table[0].end(), {"start-up", "starts"});
  std::string conclusions;
  for (const Standing& standing : standings) {
    const SolverReport report = report_of(standing);
    const auto [low, high] = clopper_pearson(report.slower(), report.problems());
    table.push_back(
        {report.solver, with_commas(report.problems()), with_commas(solved(report)),
         with_commas(report.count(Verdict::invalid_path)), with_commas(report.slower()),
         fmt::format("{:.3g}", per_problem(report, static_cast<double>(report.slower()))),
         fmt::format("{:.3g} to {:.3g}", low, high), fmt::format("{:.7g}", report.worst_ratio),
         time_text(per_problem(report, report.seconds))});
    if (programs) {
      table.back().push_back(time_text(per_start(standing)));
      table.back().push_back(with_commas(standing.starts));
    }
    conclusions += conclusion(standing);
  }
  return aligned(table) + '\n' + conclusions;
}

std::string standings_csv(const Standings& standings) {
  std::string csv =
      "solver,problems,solved,invalid,slower,slower_rate,rate_low,rate_high,worst_ratio,"
      "table_omits_word,three_turns_win,missed_root,kept_promise,ns_per_problem,failure,"
      "too_fast,crashed,hung,not_asked,without_path,starts,startup_seconds\n";
  for (const Standing& standing : standings) {
    const SolverReport report = report_of(standing);
    const auto [low, high] = clopper_pearson(report.slower(), report.problems());
    append_row(csv, report.solver, report.problems(), solved(report),
               report.count(Verdict::invalid_path), report.slower(),
               per_problem(report, static_cast<double>(report.slower())), low, high,
               report.worst_ratio, report.count(Verdict::table_omits_word),
               report.count(Verdict::three_turns_win), report.count(Verdict::missed_root),
               report.kept_promise() ? "yes" : "no", per_problem(report, report.seconds * 1e9),
               report.failure, standing.count(Cause::too_fast), standing.count(Cause::crashed),
               standing.count(Cause::hung), standing.count(Cause::not_asked), standing.without_path,
               standing.starts, per_start(standing));
  }
  return csv;
}

std::string worst_cases_csv(const Standings& standings) {
  constexpr ProblemColumns columns{.id = true};
  std::string csv = problem_header(columns) + ",loser,cause,loser_time,best_time\n";
  for (const Standing& standing : standings) {
    for (const auto& [cause, loss, message] : standing.worst) {
      append_problem(csv, columns, id_of(loss), loss.problem);
      const bool timed = loss.time > 0 || cause == Cause::too_fast;
      append_row(csv, "", standing.solver, name(cause), timed ? fmt::format("{}", loss.time) : "",
                 loss.best_time);
    }
  }
  return csv;
}

}  // namespace trochoid::detail
