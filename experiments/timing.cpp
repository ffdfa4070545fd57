// The paper's timing comparison, and the question that it leaves: what the table saves once the
// roots are cheap.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "experiments/experiment.hpp"
#include "experiments/timing/stopwatch.hpp"
#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"
#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {
namespace {

constexpr double paper_saving = 37.4;
constexpr double paper_p_value = 1e-4;
constexpr std::size_t timing_rounds = 20;

using Rounds = std::vector<double>;

// Each round takes fresh problems, the same for every solver.
std::vector<Rounds> time_solvers(std::string label, const std::vector<Solver>& solvers,
                                 std::span<const Problem> problems) {
  std::vector<Contender> contenders;
  contenders.reserve(solvers.size());
  for (const Solver& solver : solvers)
    contenders.push_back(one_at_a_time(solver, problems, problems.size() / timing_rounds));
  return time_interleaved(std::move(label), contenders, timing_rounds);
}

// From the rounds' ratios, in which drift in the machine's speed cancels.
Estimate saving(const Rounds& with_table, const Rounds& baseline) {
  std::vector<double> log_ratios;
  for (std::size_t i = 0; i < baseline.size(); ++i)
    log_ratios.push_back(std::log(with_table[i] / baseline[i]));
  const SampleSummary summary = summarise(log_ratios);
  const auto [low, high] = mean_interval(summary);
  const auto per_cent = [](double log_ratio) { return -100 * std::expm1(log_ratio); };
  return {per_cent(summary.mean), {per_cent(high), per_cent(low)}};
}

void compare_with_paper(Findings& findings, TextTable& table, std::string_view reading,
                        std::span<const Problem> problems) {
  const std::vector<Solver> solvers = registered_solvers();
  const std::vector<Rounds> times =
      time_solvers(fmt::format("timing, {}", reading), solvers, problems);
  const auto times_of = [&](std::string_view solver) -> const Rounds& {
    return times[std::find_if(solvers.begin(), solvers.end(),
                              [&](const Solver& s) { return s.name == solver; }) -
                 solvers.begin()];
  };
  const SampleSummary baseline = summarise(times_of("techy"));
  const std::map<std::string, std::string> paper{{"techy", "2271.1"}, {"corrected", "1422.4"}};
  for (const Solver& solver : solvers) {
    const SampleSummary summary = summarise(times_of(solver.name));
    table.push_back({std::string(reading), solver.name,
                     paper.contains(solver.name) ? paper.at(solver.name) : "",
                     fmt::format("{:.4g}", summary.mean / 1000),
                     fmt::format("{:.2g}", std::sqrt(summary.variance) / 1000),
                     fmt::format("{:.4g}", baseline.mean / summary.mean)});
  }

  const Estimate saved = saving(times_of("corrected"), times_of("techy"));
  const double p_value = welch_p_value(summarise(times_of("corrected")), baseline);
  findings.claims.push_back({"time_saved", reading, "The corrected table saves 37.4% of the time",
                             "%", paper_saving, saved, close_to(paper_saving, saved),
                             "37.5% is the ceiling, reached if every problem uses the table and "
                             "roots are the only cost. Problems within 4R save nothing."});
  findings.claims.push_back(
      {"saving_significant", reading, "The saving is significant, with p under 0.0001", "p",
       paper_p_value, exactly(p_value),
       holds_if(p_value < paper_p_value,
                "Welch's one-sided test on the rounds' times gives p under 0.0001"),
       "The rounds hold different problems and share the machine's noise, so the test is a "
       "cautious one.",
       p_value});
}

void vary_roots(TextTable& table, std::string_view reading, std::span<const Problem> problems) {
  std::vector<RootFinding> variants;
  for (const int starts : {360, 90, 24, 8, 4, 2, 1})
    variants.push_back({RootFinding::Method::newton, starts});
  variants.push_back(bracketed_roots);
  for (const RootFinding& roots : variants) {
    const bool newton = roots.method == RootFinding::Method::newton;
    // The slowest variants get fewer problems, so that each takes about as long.
    const auto share = problems.first(
        std::max(timing_rounds, problems.size() / (newton ? 1 + roots.starts / 40 : 1)));
    const std::vector<Solver> solvers{find_solver("techy", roots), find_solver("corrected", roots)};
    const std::vector<Rounds> times =
        time_solvers(fmt::format("root finders, {}", reading), solvers, share);
    const Estimate saved = saving(times[1], times[0]);
    const SolverReport report = compare(std::span(solvers).last(1), share)[0];
    table.push_back(
        {std::string(reading), newton ? "newton" : "bracketed",
         newton ? std::to_string(roots.starts) : "",
         fmt::format("{:.4g}", summarise(times[0]).mean / 1000),
         fmt::format("{:.4g}", summarise(times[1]).mean / 1000), fmt::format("{:.1f}", saved.value),
         fmt::format("{:.1f}", saved.interval.low), fmt::format("{:.1f}", saved.interval.high),
         std::to_string(share.size()),
         std::to_string(report.count(Verdict::missed_root) + report.count(Verdict::unsolved))});
  }
}

std::string distributions_csv(const RunPlan& plan) {
  std::string csv = "sampler,solver,share,microseconds\n";
  for (const std::string_view reading : readings) {
    const std::vector<Problem> problems = draw_problems(reading, plan.seed, plan.choose(50, 200));
    for (const Solver& solver : registered_solvers()) {
      const std::vector<double> costs = sorted_costs(solver, problems, 3);
      for (std::size_t i = 0; i < costs.size(); ++i) {
        append_row(csv, reading, solver.name,
                   static_cast<double>(i + 1) / static_cast<double>(costs.size()),
                   fmt::format("{:.4g}", costs[i] / 1000));
      }
    }
  }
  return csv;
}

}  // namespace

Findings run_timing(const RunPlan& plan) {
  Findings findings{"The time that the table saves"};
  TextTable times{{"sampler", "solver", "paper (us)", "mean (us)", "deviation (us)",
                   "times faster than techy"}};
  TextTable roots{{"sampler", "roots", "starts", "techy (us)", "corrected (us)", "saving (%)",
                   "low", "high", "problems", "corrected misses a root"}};
  std::string answer = "What is left of the saving when roots are cheap?";
  for (const std::string_view reading : readings) {
    const std::vector<Problem> problems = draw_problems(reading, plan.seed, plan.study_problems());
    compare_with_paper(findings, times, reading, problems);
    vary_roots(roots, reading, problems);
    const auto& eight_starts =
        *std::find_if(roots.rbegin(), roots.rend(), [](const auto& row) { return row[2] == "8"; });
    answer += fmt::format(
        " On {}, the table saves {}% with 8 Newton starts, and {}% with bracketed roots.", reading,
        eight_starts[5], roots.back()[5]);
  }
  findings.paragraphs = {fmt::format("Google Benchmark times each solver on {} problems, on one "
                                     "thread, in {} interleaved rounds of fresh problems. "
                                     "The paper's three solvers are one piece of code, so the "
                                     "difference between them is the table's alone.",
                                     with_commas(plan.study_problems()), timing_rounds),
                         answer +
                             " A negative saving means that finding the cell costs more than the "
                             "words that it rules out."};
  findings.tables = {
      {"timing", "Time for one problem, with the paper's root finding", times, true},
      {"root_finders", "The table's saving with other root finders, with 95% intervals", roots}};
  findings.figures = {{"timing",
                       "The spread of each solver's cost over problems. Each problem counts with "
                       "the least of three runs.",
                       {{"timing.csv", distributions_csv(plan)}}},
                      {"saving",
                       "The table's saving against the cost of the roots.",
                       {{"saving.csv", as_csv(roots)}}}};
  return findings;
}

}  // namespace trochoid::detail
