// Dubins decision tables: the words that can be shortest when the path is long.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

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

/// The test for a long path, which says when a table is consulted. With the headings alpha and beta
/// measured from the line to the goal, the last two ask for a distance, in radii, above
/// |sin alpha| + |sin beta| + sqrt(4 - c^2). That is never more than 4.
enum class LongPath : std::uint8_t {
  /// More than 4 radii, as in Moon et al. 2023.
  four_radii,
  /// c = |cos alpha| + |cos beta|, after Shkel and Lumelsky 2001. It is wrong.
  shkel,
  /// c = cos alpha + cos beta, after Lim et al. 2023.
  lim,
};

inline constexpr std::array all_long_paths{LongPath::four_radii, LongPath::shkel, LongPath::lim};

/// "4r", "shkel" or "lim".
std::string_view name(LongPath test);

/// The test with this name. Throws std::invalid_argument, listing the names, if there is none.
LongPath find_long_path(std::string_view name);

/// The distance, in radii, beyond which the test calls a path long.
double long_path_threshold(LongPath test, double alpha, double beta);

/// The words of each cell, and the test that says when they are consulted.
class DecisionTable {
 public:
  /// Both throw std::out_of_range for a quadrant outside 1 to 4.
  WordSet& operator[](Cell cell);
  WordSet operator[](Cell cell) const;

  LongPath long_path() const { return long_path_; }
  /// The same words under another test.
  DecisionTable with_long_path(LongPath test) const;

  friend bool operator==(const DecisionTable&, const DecisionTable&) = default;

 private:
  std::array<std::array<WordSet, 4>, 4> words_{};
  LongPath long_path_ = LongPath::four_radii;
};

/// Table I of Moon et al. 2023.
const DecisionTable& corrected_table();

/// The table of Shkel and Lumelsky 2001, with its fault.
const DecisionTable& shkel_table();

}  // namespace trochoid
