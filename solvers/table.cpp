#include "trochoid/table.hpp"

#include <cmath>
#include <stdexcept>

#include "solvers/paper/sector_table.hpp"

namespace trochoid {

std::string name(Cell cell) { return detail::cell_name(cell, 4); }

int quadrant(double angle) { return detail::sector_of(angle, 4); }

std::string_view name(LongPath test) {
  constexpr std::array<std::string_view, all_long_paths.size()> names{"4r", "shkel", "lim"};
  return names.at(static_cast<std::size_t>(test));
}

LongPath find_long_path(std::string_view name) {
  std::string names;
  for (const LongPath test : all_long_paths) {
    if (trochoid::name(test) == name) return test;
    names.append(names.empty() ? "" : ", ").append(trochoid::name(test));
  }
  throw std::invalid_argument("no test for a long path is named '" + std::string(name) +
                              "'; there are " + names);
}

double long_path_threshold(LongPath test, double alpha, double beta) {
  if (test == LongPath::four_radii) return 4;
  const double c = test == LongPath::lim ? std::cos(alpha) + std::cos(beta)
                                         : std::abs(std::cos(alpha)) + std::abs(std::cos(beta));
  return std::abs(std::sin(alpha)) + std::abs(std::sin(beta)) + std::sqrt(4 - c * c);
}

DecisionTable DecisionTable::with_long_path(LongPath test) const {
  DecisionTable table = *this;
  table.long_path_ = test;
  return table;
}

WordSet& DecisionTable::operator[](Cell cell) {
  return words_.at(cell.start_quadrant - 1).at(cell.goal_quadrant - 1);
}

WordSet DecisionTable::operator[](Cell cell) const {
  return words_.at(cell.start_quadrant - 1).at(cell.goal_quadrant - 1);
}

const DecisionTable& corrected_table() {
  static const DecisionTable table = [] {
    using enum Word;
    // clang-format off
    const std::array<WordSet, 16> rows{{
        {RSL},           {RSR, RSL, LSR}, {RSR, LSR},      {LSR, RSL, RSR},
        {LSL, RSL, LSR}, {LSL, RSL, RSR}, {RSR},           {RSR, RSL},
        {LSL, LSR},      {LSL},           {RSR, LSR, LSL}, {RSR, LSR, RSL},
        {RSL, LSR, LSL}, {LSL, RSL},      {LSL, LSR, RSL}, {LSR}}};
    // clang-format on
    DecisionTable filled;
    for (std::size_t i = 0; i < rows.size(); ++i) filled[all_cells[i]] = rows[i];
    return filled;
  }();
  return table;
}

const DecisionTable& shkel_table() {
  static const DecisionTable table = [] {
    DecisionTable original = corrected_table();
    original[{1, 2}].erase(Word::LSR);
    original[{2, 1}].erase(Word::LSR);
    original[{3, 4}].erase(Word::RSL);
    original[{4, 3}].erase(Word::RSL);
    return original;
  }();
  return table;
}

}  // namespace trochoid
