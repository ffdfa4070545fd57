// Every solver on the paper's study, by the comparison that `compare --report` gives any solver.
#include "comparison/accuracy.hpp"
#include "experiments/experiment.hpp"
#include "harness/tally/comparison.hpp"

namespace trochoid::detail {

Findings run_solvers(const RunPlan& plan) {
  const auto enter = [] {
    Entrants entrants;
    for (const Solver& solver : registered_solvers()) entrants.push_back(make_entrant(solver));
    return entrants;
  };
  const std::vector<Tally> tallies =
      run_on_samplers(
          enter, std::vector<std::string>(readings.begin(), readings.end()), {},
          {{.seed = plan.seed, .count = plan.study_problems(), .reference = "exhaustive"}})
          .tallies;

  Findings findings{"All solvers on the paper's study"};
  Table table{{"sampler", "solver", "problems", "optimal", "no valid path", "table omits word",
               "three turns win", "missed root"}};
  for (const Tally& tally : tallies) {
    if (!tally.kept_promise() && !find_solver(tally.name).known_faulty)
      findings.failures.push_back(tally.name + " gave a wrong path");
    table.push_back({tally.sampler, tally.name, tally.problems(), tally.count(Verdict::optimal),
                     tally.count(Verdict::unsolved) + tally.count(Verdict::invalid_path),
                     tally.count(Verdict::table_omits_word), tally.count(Verdict::three_turns_win),
                     tally.count(Verdict::missed_root)});
  }
  findings.paragraphs = {
      "Every path is flown to its goal and compared with the one from the exhaustive solver. The "
      "paper's solvers and switched use its root finding here: "
      "Newton's method from 360 starts. They try four words only, as the paper says, so they lose "
      "whenever three turns are faster. trochoid compare --report gives any solver this "
      "comparison."};
  findings.tables = {{"solvers", "What each solver's paths were worth", table},
                     rates_table(tallies)};
  if (const auto figure = time_lost_figure(tallies)) findings.figures = {*figure};
  return findings;
}

}  // namespace trochoid::detail
