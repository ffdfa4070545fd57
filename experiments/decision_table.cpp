#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "experiments/experiment.hpp"
#include "harness/tables/table_hunt.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

Table as_grid(const SectorTable& table) {
  Table grid{{"start quadrant", "goal 1", "goal 2", "goal 3", "goal 4"}};
  for (const SectorTable::Row& row : table.rows()) {
    if (row.cell.goal_quadrant == 1) grid.push_back({row.cell.start_quadrant});
    grid.back().push_back(to_string(row.words));
  }
  return grid;
}

Table as_list(const HuntResult& found) {
  Table list{{"cell", "missing word", "start heading", "goal heading", "distance (R)", "cost (R)"}};
  for (const auto& [witness, answer, confirmed] : found.counterexamples) {
    const Problem& problem = witness.problem;
    if (problem.wind != Wind{}) continue;
    list.push_back({name(all_cells[witness.row]), std::string(name(witness.word)),
                    Number{problem.start.heading}, Number{problem.goal.heading},
                    digits(std::hypot(problem.goal.x, problem.goal.y), 6),
                    digits(confirmed.cost, 3)});
  }
  return list;
}

}  // namespace

Findings run_decision_table(const RunPlan& plan) {
  const HuntResult needed = hunt(DecisionTable(), {.seed = plan.seed, .in_wind = false});
  const SectorTable derived = repaired(DecisionTable(), needed);
  const auto agreeing = std::count_if(all_cells.begin(), all_cells.end(), [&](Cell cell) {
    return derived.rows_of(cell)[0].words == corrected_table()[cell];
  });

  const HuntResult found = hunt(shkel_table(), {.seed = plan.seed});
  std::set<std::string> faulty;
  for (const Counterexample& each : found.counterexamples)
    faulty.insert(name(all_cells[each.witness.row]));
  const std::set<std::string> papers_faulty{"a12", "a21", "a34", "a43"};

  Findings findings{"The decision table"};
  findings.paragraphs = {fmt::format(
      "Starting from an empty table, a search of {} problems adds a word to a cell whenever it "
      "finds a problem there that the word wins outright. Each such problem is confirmed in "
      "50-digit arithmetic. So every entry below is needed. That no other is needed is the theorem "
      "in proofs/, which scripts/prove checks.",
      with_commas(needed.problems_tried))};
  findings.claims = {
      {"table_1", "", "Table I lists each word that can win beyond 4R", "cells", 16,
       exactly(static_cast<double>(agreeing)),
       holds_if(agreeing == 16,
                "the table derived from the geometry equals Table I in all 16 cells")},
      {"faulty_cells", "", "The original table errs in a12, a21, a34 and a43", "cells", 4,
       exactly(static_cast<double>(faulty.size())),
       holds_if(faulty == papers_faulty,
                "the hunt finds confirmed counterexamples in exactly those cells"),
       fmt::format("The hunt finds {}.", fmt::join(faulty, ", "))}};
  findings.tables = {
      {"table1", "Table I, derived from the geometry", as_grid(derived)},
      {"counterexamples", "Counterexamples to the original table in still air", as_list(found)}};
  return findings;
}

}  // namespace trochoid::detail
