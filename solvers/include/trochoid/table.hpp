// Dubins decision tables: the words that can be shortest when the goal is more than 4 radii away.
#pragma once

#include <array>
#include <string>

#include "trochoid/word.hpp"

namespace trochoid {

/// The quadrants, 1 to 4, of the start and goal headings, measured from the line to the goal.
struct Cell {
  int start_quadrant = 1;
  int goal_quadrant = 1;

  friend constexpr bool operator==(Cell, Cell) = default;
};

/// Row by row: a11, a12, ... a44.
inline constexpr std::array<Cell, 16> all_cells = [] {
  std::array<Cell, 16> cells{};
  int index = 0;
  for (Cell& cell : cells) {
    cell = {index / 4 + 1, index % 4 + 1};
    ++index;
  }
  return cells;
}();

/// The paper's name for the cell, such as "a12".
std::string name(Cell cell);

/// 1 for [0, pi/2), 2 for [pi/2, pi) and so on, for any finite angle.
int quadrant(double angle);

class DecisionTable {
 public:
  /// Both throw std::out_of_range for a quadrant outside 1 to 4.
  WordSet& operator[](Cell cell);
  WordSet operator[](Cell cell) const;

  friend bool operator==(const DecisionTable&, const DecisionTable&) = default;

 private:
  std::array<std::array<WordSet, 4>, 4> words_{};
};

/// Table I of Moon et al. 2023.
const DecisionTable& corrected_table();

/// The table of Shkel and Lumelsky 2001, with its fault.
const DecisionTable& shkel_table();

}  // namespace trochoid
