// A decision table of any shape: equal sectors for each heading, bands of distance, and six words.
//
// Every row serves still air. In wind, Algorithm 1 finds the row in which the goal is met, but only
// if the goal stays long until then. For as long as it does, the least time changes smoothly, and
// so the fastest flight is the shortest still-air path to the meeting. Nearer, that time can jump,
// and the fastest flight may be a word that is nowhere the shortest in the row.
#pragma once

#include <complex>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "trochoid/classify.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// Distances in radii: beyond `min`, and up to `max`.
struct Band {
  /// As either border, the threshold of the table's test for a long path. No test's is above 4, so
  /// it sorts just before that.
  static constexpr double long_threshold = 0x1.fffffffffffffp1;

  double min = long_threshold;
  double max = std::numeric_limits<double>::infinity();

  bool contains(double distance, bool is_long) const {
    return (min == long_threshold ? is_long : distance > min) &&
           (max == long_threshold ? !is_long : distance <= max);
  }

  friend bool operator==(const Band&, const Band&) = default;
};

class SectorTable {
 public:
  static constexpr int most_sectors = 64;

  struct Row {
    /// Its quadrants are sectors here.
    Cell cell;
    Band band = {};
    WordSet words = {};

    friend bool operator==(const Row&, const Row&) = default;
  };

  /// The bands of one cell must not overlap. `elsewhere` is tried where no row applies.
  SectorTable(int sectors, std::vector<Row> rows, LongPath test = LongPath::four_radii,
              WordSet elsewhere = all_words);
  SectorTable(const DecisionTable& table);

  /// Without words, and with a row for each cell and each band between rising borders.
  static SectorTable blank(int sectors, std::span<const double> borders, LongPath test);

  int sectors() const { return sectors_; }
  LongPath long_path() const { return test_; }
  WordSet elsewhere() const { return elsewhere_; }
  /// Whether it has the shape and the meaning of a `DecisionTable`.
  bool is_the_papers_kind() const;

  /// Cell by cell, and within a cell the nearest first.
  std::span<const Row> rows() const { return rows_; }
  std::span<const Row> rows_of(Cell cell) const;
  std::size_t number_of(const Row& row) const { return &row - rows_.data(); }
  /// Null if there is none. A number and `long` may overlap under a sharp test, and the farther
  /// wins.
  const Row* row_at(Cell cell, double distance, bool is_long) const;

  /// Algorithm 1. Null if no row applies, or the problem is invalid.
  const Row* find_row(const Problem& problem, Classification* trace = nullptr) const;
  /// The words to try for what `find_row` gave, which may be null.
  WordSet words_of(const Row* row) const { return row != nullptr ? row->words : elsewhere_; }

  /// Unit vectors along the lines on which the sectors' borders lie.
  std::span<const std::complex<double>> border_lines() const { return lines_; }
  /// Whether a row ends at a distance that a long goal can cross.
  bool has_further_borders() const { return has_further_borders_; }

  SectorTable with_long_path(LongPath test) const;
  SectorTable with_elsewhere(WordSet words) const;
  void add_word(std::size_t row, Word word) { rows_.at(row).words.insert(word); }

  friend bool operator==(const SectorTable&, const SectorTable&) = default;

 private:
  std::size_t index_of(Cell cell) const;

  int sectors_;
  std::vector<Row> rows_;
  LongPath test_;
  WordSet elsewhere_;
  /// Where each cell's rows begin, and last where they all end.
  std::vector<std::size_t> first_rows_;
  std::vector<std::complex<double>> lines_;
  bool has_further_borders_ = false;
};

/// From 1, counter-clockwise, for any finite angle.
int sector_of(double angle, int sectors);

/// As "a12", or with over nine sectors "a1_12".
std::string cell_name(Cell cell, int sectors);

/// The fastest path among any of the six words. Those with a straight use the root finder.
Solution solve_any_words(const Problem& problem, WordSet words, RootFinding roots);

/// The words of the problem's row, or else those for elsewhere.
Solution solve_with_sectors(const Problem& problem, const SectorTable& table, RootFinding roots);

/// It promises the optimum if it tries all six words where no row applies.
Solver sector_solver(std::string name, const std::shared_ptr<const SectorTable>& table,
                     RootFinding roots);

/// The table that a solver consults, of either kind, or null.
std::shared_ptr<const SectorTable> table_of(const Solver& solver);

}  // namespace trochoid::detail
