// A directed search for problems in one cell of a decision table that one word wins outright.
// It knows the geometry only: no table, and nothing of any known fault.
//
// It scatters points over the two headings and the distance, and climbs the word's lead from the
// best few: in still air, and then in wind through Algorithm 1. A problem with a positive lead is
// moved off the cell's borders, and shrunk to short decimals that keep an eighth of that lead.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "trochoid/path.hpp"
#include "trochoid/table.hpp"

namespace trochoid::detail {

struct SearchSettings {
  /// In radii, both at the start and when the goal is met. The test for a long path always
  /// applies as well.
  double min_distance = 0;
  std::uint64_t seed = 1;
  /// Multiplies the number of problems tried.
  std::uint64_t effort = 1;
  bool in_wind = true;
};

/// A problem of unit radius and airspeed, in short decimals, that `word` wins.
struct Witness {
  Cell cell;
  Word word;
  Problem problem;
  /// The word's greatest lead over the others that the search found, before any shrinking.
  double greatest_lead = 0;
  /// The test under which the problem has this cell.
  LongPath test = LongPath::four_radii;
};

struct SearchResult {
  std::vector<Witness> witnesses;
  std::uint64_t problems_tried = 0;
};

/// For each of `words` that can win in the cell, a witness in still air and one in wind.
SearchResult search_cell(Cell cell, WordSet words, const SearchSettings& settings,
                         LongPath test = LongPath::four_radii);

}  // namespace trochoid::detail
