// A function sampled over a rectangle, for maps.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "harness/tally/statistics.hpp"
#include "report/figures/gnuplot.hpp"
#include "trochoid/word.hpp"

namespace trochoid::detail {

/// Words as plots/style.gp numbers them.
inline constexpr double no_word = 0;
constexpr double word_code(Word word) { return 1 + static_cast<int>(word); }

class Grid {
 public:
  /// Samples the middles of `points` by `points` cells, on all cores.
  Grid(Interval x, Interval y, int points, const std::function<double(double, double)>& function);

  /// The same cells with other values, in the order of `for_each`.
  Grid with_values(std::vector<double> values) const;

  void for_each(const std::function<void(double x, double y, double value)>& visit) const;
  double share_of(double value) const;

  /// A matrix, with the x values in its first row and the y values in its first column.
  std::string csv() const;

  /// For a map of words: rows of x, y and a word's name, deep inside each region large enough.
  std::string labels_csv() const;

 private:
  double x_at(int column) const;
  double y_at(int row) const;
  std::vector<int> depths() const;

  Interval x_;
  Interval y_;
  int points_;
  std::vector<double> values_;
};

/// `name`_1.csv and `name`_1_labels.csv, and so on.
std::vector<DataFile> word_map_files(const std::string& name, std::span<const Grid> grids);

}  // namespace trochoid::detail
