// The paper's timing comparison.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "comparison/costs.hpp"
#include "comparison/saving.hpp"
#include "comparison/stopwatch.hpp"
#include "experiments/experiment.hpp"
#include "experiments/root_finders.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

constexpr double paper_saving = 37.4;
constexpr double paper_p_value = 1e-4;

void compare_with_paper(Findings& findings, Table& table, std::string_view reading,
                        std::span<const Problem> problems) {
  const std::vector<Solver> solvers = registered_solvers();
  const std::vector<Timing> times =
      time_solvers(fmt::format("timing, {}", reading), solvers, problems);
  const auto times_of = [&](std::string_view solver) -> const Timing& {
    return times[std::find_if(solvers.begin(), solvers.end(),
                              [&](const Solver& s) { return s.name == solver; }) -
                 solvers.begin()];
  };
  const SampleSummary baseline = summarise(times_of("techy").rounds);
  const std::map<std::string, Entry> paper{{"techy", Number{2271.1}},
                                           {"corrected", Number{1422.4}}};
  for (const Solver& solver : solvers) {
    const Timing& summary = times_of(solver.name);
    table.push_back({reading, solver.name,
                     paper.contains(solver.name) ? paper.at(solver.name) : Entry(),
                     digits(summary.mean / 1000, 4), digits(summary.deviation / 1000, 2),
                     digits(baseline.mean / summary.mean, 4)});
  }

  const Estimate saved = saving(times_of("corrected"), times_of("techy"));
  const double p_value = welch_p_value(summarise(times_of("corrected").rounds), baseline);
  findings.claims.push_back({"time_saved",
                             reading,
                             "The corrected table saves 37.4% of the time",
                             "%",
                             paper_saving,
                             saved,
                             close_to(paper_saving, saved),
                             "37.5% is the ceiling, reached if every problem uses the table and "
                             "roots are the only cost. Problems within 4R save nothing.",
                             {},
                             "the time saved"});
  if (reading == readings[0]) {
    findings.own_findings.push_back(
        fmt::format("Switching tests in wind, the paper's stated next step, raise the saving to "
                    "{:.0f}%, with the same paths.",
                    saving(times_of("switched"), times_of("techy")).value));
  }
  findings.claims.push_back(
      {"saving_significant", reading, "The saving is significant, with p under 0.0001", "p",
       paper_p_value, exactly(p_value),
       holds_if(p_value < paper_p_value,
                "Welch's one-sided test on the rounds' times gives p under 0.0001"),
       "The rounds hold different problems and share the machine's noise, so the test is a "
       "cautious one.",
       p_value});
}

Figure spread_of_costs(const RunPlan& plan) {
  std::vector<CostSpread> spreads;
  for (const std::string_view reading : readings) {
    const std::vector<Problem> problems = draw_problems(reading, plan.seed, plan.choose(50, 200));
    for (const Solver& solver : registered_solvers())
      spreads.push_back(
          {std::string(reading), solver.name, sorted_costs(*make_entrant(solver), problems, 3)});
  }
  return cost_spread_figure(spreads);
}

}  // namespace

Findings run_timing(const RunPlan& plan) {
  Findings findings{"The time that the table saves"};
  Table times{{"sampler", "solver", "paper (us)", "mean (us)", "deviation (us)",
               "times faster than techy"}};
  for (const std::string_view reading : readings)
    compare_with_paper(findings, times, reading,
                       draw_problems(reading, plan.seed, plan.study_problems()));
  findings.paragraphs = {
      fmt::format("Google Benchmark times each solver on {} problems, on one thread, in {} "
                  "interleaved rounds of fresh problems. techy, shkel, corrected and switched are "
                  "one piece of code, and differ only in which words they solve. Most of "
                  "their cost is the paper's root finding, so the fair baseline for direct is "
                  "chebyshev in the second table.",
                  with_commas(plan.study_problems()), timing_rounds)};
  findings.tables = {{"timing", "Time for one problem, with the paper's root finding", times}};
  findings.figures = {spread_of_costs(plan)};
  vary_root_finders(findings, plan);
  return findings;
}

}  // namespace trochoid::detail
