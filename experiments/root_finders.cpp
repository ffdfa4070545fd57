#include "experiments/root_finders.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "comparison/saving.hpp"
#include "comparison/stopwatch.hpp"
#include "harness/csv/csv_writer.hpp"
#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {
namespace {

struct RootTrial {
  /// Mean microseconds for one problem.
  double techy;
  double corrected;
  double switched;
  double direct;
  Estimate saved;
  std::size_t problems;
  std::uint64_t missed;
};

RootTrial try_roots(RootFinding roots, std::string_view reading,
                    std::span<const Problem> problems) {
  // The slowest variants get fewer problems, so that each takes about as long.
  const std::size_t thinning =
      roots.method == RootFinding::Method::newton ? 1 + roots.starts / 40 : 1;
  const auto share = problems.first(std::max(timing_rounds, problems.size() / thinning));
  const std::vector<Solver> solvers{find_solver("techy", roots), find_solver("corrected", roots),
                                    find_solver("switched", roots), find_solver("direct")};
  const std::vector<Timing> times =
      time_solvers(fmt::format("root finders, {}", reading), solvers, share);
  const auto mean = [&](std::size_t solver) { return times[solver].mean / 1000; };
  const SolverReport report = compare(std::span(solvers).subspan(1, 1), share)[0];
  return {mean(0),
          mean(1),
          mean(2),
          mean(3),
          saving(times[1], times[0]),
          share.size(),
          report.count(Verdict::missed_root) + report.count(Verdict::unsolved)};
}

void add_root_findings(Findings& findings, const RootTrial& chebyshev, const RootTrial& bracketed) {
  const double saved = bracketed.saved.value;
  findings.own_findings.push_back(fmt::format(
      "The table pays while roots are dear. With the Chebyshev roots of the authors' later code it "
      "saves {:.0f}% of the time, and with roots that are bracketed in advance it {} {:.0f}%.",
      chebyshev.saved.value, saved < 0 ? "adds" : "saves", std::abs(saved)));
  findings.own_findings.push_back(
      fmt::format("Our solver, direct, is {:.0f} times as fast as the paper's method with those "
                  "Chebyshev roots, and {:.0f} times as fast with bracketed ones.",
                  chebyshev.corrected / chebyshev.direct, bracketed.corrected / bracketed.direct));
}

}  // namespace

void vary_root_finders(Findings& findings, const RunPlan& plan) {
  Table table{{"sampler", "roots", "starts", "techy (us)", "corrected (us)", "saving (%)", "low",
               "high", "problems", "corrected misses a root", "switched (us)", "direct (us)"}};
  for (const std::string_view reading : readings) {
    const std::vector<Problem> problems = draw_problems(reading, plan.seed, plan.study_problems());
    const auto add = [&](std::string_view name, RootFinding roots) {
      const RootTrial trial = try_roots(roots, reading, problems);
      table.push_back({reading, name,
                       roots.method == RootFinding::Method::newton ? Entry(roots.starts) : Entry(),
                       digits(trial.techy, 4), digits(trial.corrected, 4),
                       decimals(trial.saved.value, 1), decimals(trial.saved.interval.low, 1),
                       decimals(trial.saved.interval.high, 1), trial.problems, trial.missed,
                       digits(trial.switched, 4), digits(trial.direct, 4)});
      return trial;
    };
    for (const int starts : {360, 90, 24, 8, 4, 2, 1})
      add("newton", {RootFinding::Method::newton, starts});
    const RootTrial chebyshev = add("chebyshev", chebyshev_roots);
    const RootTrial bracketed = add("bracketed", bracketed_roots);
    if (reading == readings[0]) add_root_findings(findings, chebyshev, bracketed);
  }
  findings.paragraphs.emplace_back(
      "The second table is ours: what is left of the saving when roots are cheap? newton starts "
      "Newton's method from evenly spaced guesses, 360 of them in the authors' code of 2023. "
      "chebyshev takes the eigenvalues of a Chebyshev expansion, and bracketed knows an interval "
      "for each root in advance. A negative saving means that finding the cell costs more than the "
      "words that it rules out.");
  findings.tables.push_back(
      {"root_finders", "The table's saving with other root finders, with 95% intervals", table});
  findings.figures.push_back({"saving",
                              "The table's saving against the cost of the roots.",
                              {{"saving.csv", as_csv(table)}}});
}

}  // namespace trochoid::detail
