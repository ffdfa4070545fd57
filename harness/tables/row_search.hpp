// A directed search for problems in one row of a decision table that one word wins outright.
// It knows the row's borders only: none of its words, and nothing of any known fault.
//
// It scatters points over the two headings and the distance, and climbs the word's lead from the
// best few: in still air, and then in wind through Algorithm 1. A problem with a positive lead is
// moved off the cell's borders, and shrunk to short decimals that keep an eighth of that lead.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solvers/paper/sector_table.hpp"

namespace trochoid::detail {

struct SearchSettings {
  /// In radii, both at the start and when the goal is met. The row's band always applies as well.
  double min_distance = 0;
  std::uint64_t seed = 1;
  /// Multiplies the number of problems tried.
  std::uint64_t effort = 1;
  bool in_wind = true;
};

/// A problem of unit radius and airspeed, in short decimals, that `word` wins.
struct Witness {
  /// Among the rows of its table.
  std::size_t row;
  Word word;
  Problem problem;
  /// The word's greatest lead over the others that the search found, before any shrinking.
  double greatest_lead = 0;
};

struct SearchResult {
  std::vector<Witness> witnesses;
  std::uint64_t problems_tried = 0;
};

/// For each of `words` that can win in the row, a witness in still air, and one in wind if the row
/// serves any.
SearchResult search_row(const SectorTable& table, std::size_t row, WordSet words,
                        const SearchSettings& settings);

}  // namespace trochoid::detail
