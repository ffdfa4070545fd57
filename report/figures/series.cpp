#include "report/figures/series.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace trochoid::detail {
namespace {

std::size_t number_among(std::vector<std::string>& names, const std::string& name) {
  const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
  if (place == names.size()) names.push_back(name);
  return place + 1;
}

}  // namespace

SeriesFigure::SeriesFigure(std::string name, std::string_view columns)
    : name_(std::move(name)), csv_(fmt::format("panel,series,{}\n", columns)) {}

std::pair<std::size_t, std::size_t> SeriesFigure::announce(const std::string& panel,
                                                           const std::string& series) {
  return {number_among(panels_, panel), number_among(series_, series)};
}

void SeriesFigure::add(const std::string& panel, const std::string& series,
                       std::initializer_list<double> values) {
  const auto [panel_number, series_number] = announce(panel, series);
  csv_ += fmt::format("{},{},{:.5g}\n", panel_number, series_number, fmt::join(values, ","));
  has_values_ = true;
}

std::optional<Figure> SeriesFigure::figure(std::string caption) const {
  if (!has_values_) return std::nullopt;
  return Figure{
      name_, std::move(caption), {{name_ + ".csv", csv_}, legend_file(name_, panels_, series_)}};
}

DataFile legend_file(const std::string& figure, const std::vector<std::string>& panels,
                     const std::vector<std::string>& series) {
  std::string csv = "kind,number,text\n";
  for (const auto& [kind, names] : {std::pair("panel", &panels), std::pair("series", &series)}) {
    for (std::size_t i = 0; i < names->size(); ++i)
      csv += fmt::format("{},{},{}\n", kind, i + 1, data_text((*names)[i]));
  }
  return {figure + "_legend.csv", csv};
}

}  // namespace trochoid::detail
