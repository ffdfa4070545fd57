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

void compare_with_paper(Findings& findings, Table& table, std::string_view reading,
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
  const std::map<std::string, Entry> paper{{"techy", Number{2271.1}},
                                           {"corrected", Number{1422.4}}};
  for (const Solver& solver : solvers) {
    const SampleSummary summary = summarise(times_of(solver.name));
    table.push_back({reading, solver.name,
                     paper.contains(solver.name) ? paper.at(solver.name) : Entry(),
                     digits(summary.mean / 1000, 4), digits(std::sqrt(summary.variance) / 1000, 2),
                     digits(baseline.mean / summary.mean, 4)});
  }

  const Estimate saved = saving(times_of("corrected"), times_of("techy"));
  const double p_value = welch_p_value(summarise(times_of("corrected")), baseline);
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

struct RootTrial {
  /// Mean microseconds for one problem.
  double techy;
  double corrected;
  double switched;
  /// By the table, in per cent of techy's time.
  Estimate saved;
  /// How many times as long as direct the corrected solver takes.
  double over_direct;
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
  const std::vector<Rounds> times =
      time_solvers(fmt::format("root finders, {}", reading), solvers, share);
  const auto mean = [&](std::size_t solver) { return summarise(times[solver]).mean / 1000; };
  const SolverReport report = compare(std::span(solvers).subspan(1, 1), share)[0];
  return {mean(0),
          mean(1),
          mean(2),
          saving(times[1], times[0]),
          mean(1) / mean(3),
          share.size(),
          report.count(Verdict::missed_root) + report.count(Verdict::unsolved)};
}

void vary_roots(Findings& findings, Table& table, std::string_view reading,
                std::span<const Problem> problems) {
  const auto add = [&](std::string_view name, RootFinding roots) {
    const RootTrial trial = try_roots(roots, reading, problems);
    table.push_back(
        {reading, name, roots.method == RootFinding::Method::newton ? Entry(roots.starts) : Entry(),
         digits(trial.techy, 4), digits(trial.corrected, 4), decimals(trial.saved.value, 1),
         decimals(trial.saved.interval.low, 1), decimals(trial.saved.interval.high, 1),
         trial.problems, trial.missed, digits(trial.switched, 4), decimals(trial.over_direct, 0)});
    return trial;
  };
  const RootTrial papers = add("newton", {});
  for (const int starts : {90, 24, 8, 4, 2, 1})
    add("newton", {RootFinding::Method::newton, starts});
  const RootTrial chebyshev = add("chebyshev", chebyshev_roots);
  const RootTrial bracketed = add("bracketed", bracketed_roots);
  if (reading != readings[0]) return;
  findings.own_findings.push_back(
      fmt::format("The table pays only while roots are dear. It saves {:.0f}% with Chebyshev "
                  "roots, and {:.0f}% with roots that are bracketed in advance.",
                  chebyshev.saved.value, bracketed.saved.value));
  findings.own_findings.push_back(fmt::format(
      "Our solver, direct, is {:.0f} times as fast as the paper's method with the Chebyshev roots "
      "of the authors' later code. It is {} times as fast with the paper's own roots, and {:.0f} "
      "times with bracketed ones.",
      chebyshev.over_direct, with_commas(std::llround(papers.over_direct)), bracketed.over_direct));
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
  Table times{{"sampler", "solver", "paper (us)", "mean (us)", "deviation (us)",
               "times faster than techy"}};
  Table roots{{"sampler", "roots", "starts", "techy (us)", "corrected (us)", "saving (%)", "low",
               "high", "problems", "corrected misses a root", "switched (us)",
               "corrected over direct"}};
  for (const std::string_view reading : readings) {
    const std::vector<Problem> problems = draw_problems(reading, plan.seed, plan.study_problems());
    compare_with_paper(findings, times, reading, problems);
    vary_roots(findings, roots, reading, problems);
  }
  findings.paragraphs = {
      fmt::format("Google Benchmark times each solver on {} problems, on one "
                  "thread, in {} interleaved rounds of fresh problems. "
                  "techy, shkel, corrected and switched are one piece of code, so the "
                  "difference between them is which words they solve.",
                  with_commas(plan.study_problems()), timing_rounds),
      "The second table is ours: what is left of the saving when roots are cheap? newton starts "
      "Newton's method from evenly spaced guesses, 360 of them in the paper. chebyshev takes the "
      "eigenvalues of a Chebyshev expansion, and bracketed knows an interval for each root in "
      "advance. A negative saving means that finding the cell costs more than the "
      "words that it rules out."};
  findings.tables = {
      {"timing", "Time for one problem, with the paper's root finding", times},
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
