#include "harness/tables/table_hunt.hpp"

#include <fmt/format.h>

#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"
#include "harness/tables/word_lead.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {
namespace {

HuntResult hunt_cell(const DecisionTable& table, Cell cell, const SearchSettings& settings) {
  HuntResult result;
  WordSet excluded;
  for (const Word word : contending_words(table.long_path())) {
    if (table[cell].contains(word)) continue;
    excluded.insert(word);
    ++result.exclusions;
  }
  const SearchResult found = search_cell(cell, excluded, settings, table.long_path());
  result.problems_tried = found.problems_tried;
  for (const Witness& witness : found.witnesses) {
    const Solution answer = solve_with_table(witness.problem, table, bracketed_roots);
    if (const auto confirmed = confirm(witness, answer)) {
      result.counterexamples.push_back({witness, answer, *confirmed});
    } else {
      ++result.unconfirmed;
    }
  }
  return result;
}

}  // namespace

std::string Counterexample::id() const {
  return fmt::format("{}-{}-{}", name(witness.cell), name(witness.word),
                     witness.problem.wind == Wind{} ? "still" : "wind");
}

HuntResult hunt(const DecisionTable& table, const SearchSettings& settings) {
  HuntResult total;
  Progress progress("hunt", all_cells.size());
  map_blocks(
      {0, all_cells.size()}, 1,
      [&](IndexRange cell) { return hunt_cell(table, all_cells[cell.begin], settings); },
      [&](const HuntResult& part) {
        total.counterexamples.insert(total.counterexamples.end(), part.counterexamples.begin(),
                                     part.counterexamples.end());
        total.problems_tried += part.problems_tried;
        total.exclusions += part.exclusions;
        total.unconfirmed += part.unconfirmed;
        progress.advance(1);
      });
  return total;
}

DecisionTable repaired(DecisionTable table, const HuntResult& result) {
  for (const Counterexample& found : result.counterexamples)
    table[found.witness.cell].insert(found.witness.word);
  return table;
}

std::string counterexamples_csv(const HuntResult& result) {
  constexpr ProblemColumns columns{.id = true};
  std::string csv = problem_header(columns) + ",cell,best_word,best_time,table_word,cost\n";
  for (const Counterexample& found : result.counterexamples) {
    append_problem(csv, columns, found.id(), found.witness.problem);
    append_row(
        csv, "", name(found.witness.cell), name(found.witness.word), found.confirmed.best_time,
        found.table_answer.ok() ? name(found.table_answer.path.word) : "", found.confirmed.cost);
  }
  return csv;
}

}  // namespace trochoid::detail
