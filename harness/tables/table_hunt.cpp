#include "harness/tables/table_hunt.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"
#include "harness/shrink/moves.hpp"
#include "harness/tables/word_lead.hpp"
#include "trochoid/direct.hpp"

namespace trochoid::detail {
namespace {

HuntResult hunt_row(const SectorTable& table, std::size_t index, const SearchSettings& settings) {
  HuntResult result;
  const SectorTable::Row& row = table.rows()[index];
  WordSet excluded;
  for (const Word word : contending_words(table, row)) {
    if (row.words.contains(word)) continue;
    excluded.insert(word);
    ++result.exclusions;
  }
  const SearchResult found = search_row(table, index, excluded, settings);
  result.problems_tried = found.problems_tried;
  for (const Witness& witness : found.witnesses) {
    const Solution answer = solve_with_sectors(witness.problem, table, bracketed_roots);
    if (const auto confirmed = confirm(table, witness, answer)) {
      result.counterexamples.push_back({witness, answer, *confirmed});
    } else {
      ++result.unconfirmed;
    }
  }
  return result;
}

// A still-air problem's mirror image, and the same flown backwards, are won just as clearly. So a
// thin region that the search of one row has missed gets three more chances.
void add_symmetric_ones(const SectorTable& table, HuntResult& result) {
  std::set<std::pair<std::size_t, Word>> known;
  std::vector<Problem> images;
  for (const Counterexample& found : result.counterexamples) {
    Problem problem = found.witness.problem;
    if (problem.wind != Wind{}) continue;
    known.emplace(found.witness.row, found.witness.word);
    images.push_back(hunting::mirror_image(problem));
    std::swap(problem.start.heading, problem.goal.heading);
    images.insert(images.end(), {problem, hunting::mirror_image(problem)});
  }
  for (const Problem& image : images) {
    const SectorTable::Row* const row = table.find_row(image);
    if (row == nullptr) continue;
    const Witness witness{table.number_of(*row), solve_direct(image).path.word, image};
    if (row->words.contains(witness.word) || known.contains({witness.row, witness.word})) continue;
    const Solution answer = solve_with_sectors(image, table, bracketed_roots);
    if (const auto confirmed = confirm(table, witness, answer)) {
      known.emplace(witness.row, witness.word);
      result.counterexamples.push_back({witness, answer, *confirmed});
    }
  }
  std::ranges::stable_sort(result.counterexamples, {},
                           [](const Counterexample& found) { return found.witness.row; });
}

}  // namespace

std::string id_of(const SectorTable& table, const Witness& witness) {
  const SectorTable::Row& row = table.rows()[witness.row];
  return fmt::format("{}{}-{}-{}", cell_name(row.cell, table.sectors()),
                     table.rows_of(row.cell).size() > 1 ? "-from-" + border_text(row.band.min) : "",
                     name(witness.word), witness.problem.wind == Wind{} ? "still" : "wind");
}

HuntResult hunt(const SectorTable& table, const SearchSettings& settings) {
  HuntResult total;
  Progress progress("hunt", table.rows().size());
  map_blocks(
      {0, table.rows().size()}, 1,
      [&](IndexRange row) { return hunt_row(table, row.begin, settings); },
      [&](const HuntResult& part) {
        total.counterexamples.insert(total.counterexamples.end(), part.counterexamples.begin(),
                                     part.counterexamples.end());
        total.problems_tried += part.problems_tried;
        total.exclusions += part.exclusions;
        total.unconfirmed += part.unconfirmed;
        progress.advance(1);
      });
  add_symmetric_ones(table, total);
  return total;
}

SectorTable repaired(SectorTable table, const HuntResult& result) {
  for (const Counterexample& found : result.counterexamples)
    table.add_word(found.witness.row, found.witness.word);
  return table;
}

std::string counterexamples_csv(const SectorTable& table, const HuntResult& result) {
  constexpr ProblemColumns columns{.id = true};
  std::string csv = problem_header(columns) + ",cell,best_word,best_time,table_word,cost\n";
  for (const Counterexample& found : result.counterexamples) {
    append_problem(csv, columns, id_of(table, found.witness), found.witness.problem);
    append_row(csv, "", cell_name(table.rows()[found.witness.row].cell, table.sectors()),
               name(found.witness.word), found.confirmed.best_time,
               found.table_answer.ok() ? name(found.table_answer.path.word) : "",
               found.confirmed.cost);
  }
  return csv;
}

}  // namespace trochoid::detail
