// Figures with a panel for each sampler, and a series for each solver. plots/series.gp lays them
// out.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "report/figures/gnuplot.hpp"

namespace trochoid::detail {

/// The names of the numbers in a figure's data, for plots/legend.gp.
DataFile legend_file(const std::string& figure, const std::vector<std::string>& panels,
                     const std::vector<std::string>& series);

class SeriesFigure {
 public:
  /// `columns` is the header of the values, as CSV.
  SeriesFigure(std::string name, std::string_view columns);

  /// Panels and series are numbered as they first appear, and so get their place and their colour.
  /// Returns the two numbers.
  std::pair<std::size_t, std::size_t> announce(const std::string& panel, const std::string& series);
  void add(const std::string& panel, const std::string& series,
           std::initializer_list<double> values);

  /// Nothing if it has no values.
  std::optional<Figure> figure(std::string caption) const;

 private:
  std::string name_;
  std::string csv_;
  bool has_values_ = false;
  std::vector<std::string> panels_;
  std::vector<std::string> series_;
};

}  // namespace trochoid::detail
