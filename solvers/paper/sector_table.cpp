#include "solvers/paper/sector_table.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/angles.hpp"
#include "solvers/paper/still_air.hpp"
#include "trochoid/exhaustive.hpp"

namespace trochoid::detail {
namespace {

std::vector<SectorTable::Row> rows_in(const DecisionTable& table) {
  std::vector<SectorTable::Row> rows;
  rows.reserve(all_cells.size());
  for (const Cell cell : all_cells) rows.push_back({cell, {}, table[cell]});
  return rows;
}

Solution solve_three_turns(const Problem& problem, WordSet words) {
  if (problem.wind != Wind{}) return solve_exhaustive(problem, words);
  Fastest fastest;
  StillAirWords(to_wind_frame(problem)).offer(words, fastest);
  return fastest.in_seconds(problem);
}

}  // namespace

SectorTable::SectorTable(int sectors, std::vector<Row> rows, LongPath test, WordSet elsewhere)
    : sectors_(sectors),
      rows_(std::move(rows)),
      test_(test),
      elsewhere_(elsewhere),
      first_rows_(static_cast<std::size_t>(sectors) * sectors + 1) {
  std::ranges::sort(rows_, {},
                    [&](const Row& row) { return std::pair(index_of(row.cell), row.band.min); });
  for (const Row& row : rows_) {
    ++first_rows_.at(index_of(row.cell) + 1);
    for (const double border : {row.band.min, row.band.max})
      has_further_borders_ |= border > 0 && border < infinity && border != Band::long_threshold &&
                              (test != LongPath::four_radii || border > 4);
  }
  std::partial_sum(first_rows_.begin(), first_rows_.end(), first_rows_.begin());
  // With an even count, each line holds two borders. A quarter turn is to be exact.
  const int lines = sectors % 2 == 0 ? sectors / 2 : sectors;
  for (int i = 0; i < lines; ++i)
    lines_.push_back(2 * i == lines ? std::complex(0.0, 1.0) : std::polar(1.0, pi * i / lines));
}

SectorTable::SectorTable(const DecisionTable& table)
    : SectorTable(4, rows_in(table), table.long_path(), four_words) {}

SectorTable SectorTable::blank(int sectors, std::span<const double> borders, LongPath test) {
  std::vector<Row> rows;
  for (int i = 0; i < sectors * sectors; ++i) {
    for (std::size_t band = 1; band < borders.size(); ++band)
      rows.push_back({{1 + i / sectors, 1 + i % sectors}, {borders[band - 1], borders[band]}});
  }
  return {sectors, std::move(rows), test};
}

bool SectorTable::is_the_papers_kind() const {
  return elsewhere_ == four_words && sectors_ == 4 &&
         std::ranges::all_of(rows_, [](const Row& row) { return row.band == Band{}; });
}

std::size_t SectorTable::index_of(Cell cell) const {
  return static_cast<std::size_t>((cell.start_quadrant - 1) * sectors_ + cell.goal_quadrant - 1);
}

std::span<const SectorTable::Row> SectorTable::rows_of(Cell cell) const {
  const std::size_t index = index_of(cell);
  return rows().subspan(first_rows_[index], first_rows_[index + 1] - first_rows_[index]);
}

const SectorTable::Row* SectorTable::row_at(Cell cell, double distance, bool is_long) const {
  const Row* found = nullptr;
  for (const Row& row : rows_of(cell)) found = row.band.contains(distance, is_long) ? &row : found;
  return found;
}

SectorTable SectorTable::with_long_path(LongPath test) const {
  return {sectors_, rows_, test, elsewhere_};
}

SectorTable SectorTable::with_elsewhere(WordSet words) const {
  return {sectors_, rows_, test_, words};
}

int sector_of(double angle, int sectors) {
  return 1 + static_cast<int>(std::min(sectors - 1.0, wrap_turn(angle) / (two_pi / sectors)));
}

std::string cell_name(Cell cell, int sectors) {
  return 'a' + std::to_string(cell.start_quadrant) + (sectors > 9 ? "_" : "") +
         std::to_string(cell.goal_quadrant);
}

Solution solve_any_words(const Problem& problem, WordSet words, RootFinding roots) {
  const Solution with_a_straight = solve_words(problem, words, roots);
  for (const Word word : four_words) words.erase(word);
  if (words.empty() || validate(problem) != Status::ok) return with_a_straight;
  const Solution three_turns = solve_three_turns(problem, words);
  const bool is_faster =
      three_turns.ok() &&
      (!with_a_straight.ok() || three_turns.path.time() < with_a_straight.path.time());
  return is_faster ? three_turns : with_a_straight;
}

Solution solve_with_sectors(const Problem& problem, const SectorTable& table, RootFinding roots) {
  return solve_any_words(problem, table.words_of(table.find_row(problem)), roots);
}

Solver sector_solver(std::string name, const std::shared_ptr<const SectorTable>& table,
                     RootFinding roots) {
  return {
      .name = std::move(name),
      .promise = table->elsewhere() == all_words ? Promise::optimal : Promise::best_of_four,
      .solve = [table, roots](const Problem& p) { return solve_with_sectors(p, *table, roots); },
      .sector_table = table};
}

std::shared_ptr<const SectorTable> table_of(const Solver& solver) {
  return solver.table ? std::make_shared<const SectorTable>(*solver.table) : solver.sector_table;
}

}  // namespace trochoid::detail
