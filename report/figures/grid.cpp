#include "report/figures/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/running/parallel.hpp"

namespace trochoid::detail {

Grid::Grid(Interval x, Interval y, int points,
           const std::function<double(double, double)>& function)
    : x_(x), y_(y), points_(points) {
  const auto sample_row = [&](IndexRange row) {
    std::vector<double> values(points);
    for (int column = 0; column < points; ++column)
      values[column] = function(x_at(column), y_at(static_cast<int>(row.begin)));
    return values;
  };
  map_blocks({0, static_cast<std::uint64_t>(points)}, 1, sample_row,
             [&](const std::vector<double>& row) {
               values_.insert(values_.end(), row.begin(), row.end());
             });
}

Grid Grid::with_values(std::vector<double> values) const {
  Grid other = *this;
  other.values_ = std::move(values);
  return other;
}

double Grid::x_at(int column) const { return std::lerp(x_.low, x_.high, (column + 0.5) / points_); }
double Grid::y_at(int row) const { return std::lerp(y_.low, y_.high, (row + 0.5) / points_); }

void Grid::for_each(const std::function<void(double, double, double)>& visit) const {
  for (int i = 0; i < points_ * points_; ++i)
    visit(x_at(i % points_), y_at(i / points_), values_[i]);
}

double Grid::share_of(double value) const {
  return static_cast<double>(std::count(values_.begin(), values_.end(), value)) /
         static_cast<double>(values_.size());
}

std::string Grid::csv() const {
  std::string csv = std::to_string(points_);
  for (int column = 0; column < points_; ++column) csv += fmt::format(",{:.7g}", x_at(column));
  for (int i = 0; i < points_ * points_; ++i) {
    if (i % points_ == 0) csv += fmt::format("\n{:.7g}", y_at(i / points_));
    csv += fmt::format(",{:.3g}", values_[i]);
  }
  return csv + '\n';
}

// How many cells lie between each cell and the nearest other value or edge, in two sweeps.
std::vector<int> Grid::depths() const {
  std::vector<int> depth(values_.size(), points_);
  const auto relax = [&](int i, int step) {
    const int column = i % points_;
    const int row = i / points_;
    if (column == 0 || row == 0 || column == points_ - 1 || row == points_ - 1) {
      depth[i] = 0;
      return;
    }
    for (const int offset : {1, points_ - 1, points_, points_ + 1}) {
      const int other = i - step * offset;
      depth[i] = std::min(depth[i], values_[other] == values_[i] ? depth[other] + 1 : 0);
    }
  };
  for (int i = 0; i < points_ * points_; ++i) relax(i, 1);
  for (int i = points_ * points_ - 1; i >= 0; --i) relax(i, -1);
  return depth;
}

std::string Grid::labels_csv() const {
  const std::vector<int> depth = depths();
  std::vector<int> order(values_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return depth[a] > depth[b]; });

  std::string csv = "x,y,word\n";
  std::vector<int> placed;
  for (const int i : order) {
    if (depth[i] < 0.015 * points_) break;
    const auto crowds = [&](int other) {
      const int rows_apart = i / points_ - other / points_;
      const double apart = std::hypot(i % points_ - other % points_, rows_apart);
      return apart <
             (values_[other] == values_[i] ? 0.3 * points_ + 1.5 * depth[other] : 0.08 * points_);
    };
    // A label is about an eighth of the map wide, and must stay inside the frame.
    const bool fits = std::min(i % points_, points_ - 1 - i % points_) > 0.07 * points_ &&
                      std::min(i / points_, points_ - 1 - i / points_) > 0.035 * points_;
    if (!fits || values_[i] == no_word || std::any_of(placed.begin(), placed.end(), crowds))
      continue;
    placed.push_back(i);
    csv += fmt::format("{:.5g},{:.5g},{}\n", x_at(i % points_), y_at(i / points_),
                       name(all_words[static_cast<int>(values_[i]) - 1]));
  }
  return csv;
}

std::vector<DataFile> word_map_files(const std::string& name, std::span<const Grid> grids) {
  std::vector<DataFile> files;
  for (std::size_t i = 0; i < grids.size(); ++i) {
    files.push_back({fmt::format("{}_{}.csv", name, i + 1), grids[i].csv()});
    files.push_back({fmt::format("{}_{}_labels.csv", name, i + 1), grids[i].labels_csv()});
  }
  return files;
}

}  // namespace trochoid::detail
