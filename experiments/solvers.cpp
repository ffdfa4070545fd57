// Every solver on the paper's study, each path flown and judged.
#include "experiments/experiment.hpp"
#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {

Findings run_solvers(const RunPlan& plan) {
  Findings findings{"All solvers on the paper's study"};
  Table table{{"sampler", "solver", "problems", "optimal", "no valid path", "table omits word",
               "three turns win", "missed root"}};
  for (const std::string_view reading : readings) {
    const auto reports = compare(registered_solvers(), {std::string(reading), plan.seed,
                                                        plan.study_problems(), "exhaustive"});
    for (const SolverReport& report : reports) {
      if (!report.kept_promise() && !find_solver(report.solver).known_faulty)
        findings.failures.push_back(report.solver + " gave a wrong path");
      table.push_back({reading, report.solver, report.problems(), report.count(Verdict::optimal),
                       report.count(Verdict::unsolved) + report.count(Verdict::invalid_path),
                       report.count(Verdict::table_omits_word),
                       report.count(Verdict::three_turns_win), report.count(Verdict::missed_root)});
    }
  }
  findings.paragraphs = {
      "Every path is flown to its goal and compared with the one from the exhaustive solver. The "
      "paper's solvers and switched use its root finding here: "
      "Newton's method from 360 starts. They try four words only, as the paper says, so they lose "
      "whenever three turns are faster."};
  findings.tables = {{"solvers", "What each solver's paths were worth", table}};
  return findings;
}

}  // namespace trochoid::detail
