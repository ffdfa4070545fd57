// The quantity that the hunt in a table climbs: by how much one word beats all the others.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "solvers/paper/sector_table.hpp"

namespace trochoid::detail {

/// The words that might win in a row. Beyond 4R, three turns are proved never to.
std::span<const Word> contending_words(const SectorTable& table, const SectorTable::Row& row);

/// The fastest path of any one word.
inline Solution solve_one_word(const Problem& problem, Word word) {
  return solve_any_words(problem, {word}, bracketed_roots);
}

/// For problems of unit radius and airspeed that start at the origin.
class LeadMeter {
 public:
  using Leads = std::array<double, all_words.size()>;

  LeadMeter(const SectorTable& table, const SectorTable::Row& row, double min_distance)
      : table_(table), row_(row), min_distance_(min_distance) {}

  /// For each contending word, how much sooner it arrives than the best of the others, less the
  /// noise of rounding. All are minus infinity unless Algorithm 1 sends the problem to the row.
  Leads leads(const Problem& problem);

  double lead(const Problem& problem, Word word) {
    return leads(problem)[static_cast<std::size_t>(word)];
  }

  std::uint64_t problems_tried() const { return problems_tried_; }

 private:
  std::optional<Leads> times_of(const Problem& problem) const;

  const SectorTable& table_;
  const SectorTable::Row& row_;
  double min_distance_;
  std::uint64_t problems_tried_ = 0;
};

}  // namespace trochoid::detail
