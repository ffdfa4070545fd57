#include "harness/judge/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/core/statistics.hpp"
#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/csv/text_table.hpp"
#include "harness/files/problem_writer.hpp"

namespace trochoid {
namespace {

double per_problem(const SolverReport& report, double amount) {
  return amount / static_cast<double>(std::max<std::uint64_t>(report.problems(), 1));
}

std::uint64_t solved(const SolverReport& report) {
  return report.problems() - report.count(Verdict::unsolved);
}

std::string time_text(double seconds) {
  if (seconds >= 1e-3) return fmt::format("{:.2f} ms", seconds * 1e3);
  return seconds >= 1e-6 ? fmt::format("{:.1f} us", seconds * 1e6)
                         : fmt::format("{:.0f} ns", seconds * 1e9);
}

std::string conclusion(const SolverReport& report) {
  const std::string solver = detail::printable(report.solver);
  if (!report.failure.empty()) return fmt::format("{} failed: {}\n", solver, report.failure);
  std::string text =
      fmt::format("{} {} its promise ({})", solver, report.kept_promise() ? "kept" : "BROKE",
                  report.promise == Promise::optimal ? "optimal" : "best of four words");
  constexpr std::array<std::string_view, 6> causes{"",
                                                   "no path was returned",
                                                   "the path misses the goal",
                                                   "the table left out the best word",
                                                   "a three-turn path wins",
                                                   "a root was missed"};
  for (std::size_t v = 1; v < causes.size(); ++v) {
    if (report.verdicts[v] > 0)
      text += fmt::format("\n  {}: {}", causes[v], detail::with_commas(report.verdicts[v]));
  }
  return text + '\n';
}

}  // namespace

std::string to_string(std::span<const SolverReport> reports) {
  using detail::with_commas;
  detail::TextTable table{{"solver", "problems", "solved", "invalid", "slower", "rate",
                           "95% interval", "worst ratio", "time each"}};
  std::string conclusions;
  for (const SolverReport& report : reports) {
    const auto [low, high] = detail::clopper_pearson(report.slower(), report.problems());
    table.push_back(
        {report.solver, with_commas(report.problems()), with_commas(solved(report)),
         with_commas(report.count(Verdict::invalid_path)), with_commas(report.slower()),
         fmt::format("{:.3g}", per_problem(report, static_cast<double>(report.slower()))),
         fmt::format("{:.3g} to {:.3g}", low, high), fmt::format("{:.7g}", report.worst_ratio),
         time_text(per_problem(report, report.seconds))});
    conclusions += conclusion(report);
  }
  return detail::aligned(table) + '\n' + conclusions;
}

namespace detail {

std::string reports_csv(std::span<const SolverReport> reports) {
  std::string csv =
      "solver,problems,solved,invalid,slower,slower_rate,rate_low,rate_high,worst_ratio,"
      "table_omits_word,three_turns_win,missed_root,kept_promise,ns_per_problem,failure\n";
  for (const SolverReport& report : reports) {
    const auto [low, high] = clopper_pearson(report.slower(), report.problems());
    append_row(csv, report.solver, report.problems(), solved(report),
               report.count(Verdict::invalid_path), report.slower(),
               per_problem(report, static_cast<double>(report.slower())), low, high,
               report.worst_ratio, report.count(Verdict::table_omits_word),
               report.count(Verdict::three_turns_win), report.count(Verdict::missed_root),
               report.kept_promise() ? "yes" : "no", per_problem(report, report.seconds * 1e9),
               report.failure);
  }
  return csv;
}

std::string worst_cases_csv(std::span<const SolverReport> reports) {
  constexpr ProblemColumns columns{.id = true};
  std::string csv = problem_header(columns) + ",loser,cause,loser_time,best_time\n";
  for (const SolverReport& report : reports) {
    for (const Loss& loss : report.worst) {
      append_problem(csv, columns, loss.id.empty() ? std::to_string(loss.index) : loss.id,
                     loss.problem);
      append_row(csv, "", report.solver, name(loss.verdict),
                 loss.time > 0 ? fmt::format("{}", loss.time) : "", loss.best_time);
    }
  }
  return csv;
}

}  // namespace detail
}  // namespace trochoid
