// The quantity that the hunt in a table climbs: by how much one word beats all the others.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "trochoid/path.hpp"
#include "trochoid/table.hpp"

namespace trochoid::detail {

/// The words that might win where the test calls a path long. Beyond 4R, three turns are proved
/// never to.
std::span<const Word> contending_words(LongPath test);

/// The fastest path of any one word.
Solution solve_one_word(const Problem& problem, Word word);

/// For problems of unit radius and airspeed that start at the origin.
class LeadMeter {
 public:
  using Leads = std::array<double, all_words.size()>;

  LeadMeter(Cell cell, LongPath test, double min_distance)
      : cell_(cell), test_(test), min_distance_(min_distance) {}

  /// For each contending word, how much sooner it arrives than the best of the others, less the
  /// noise of rounding. All are minus infinity unless Algorithm 1 sends the problem to the cell.
  Leads leads(const Problem& problem);

  double lead(const Problem& problem, Word word) {
    return leads(problem)[static_cast<std::size_t>(word)];
  }

  std::uint64_t problems_tried() const { return problems_tried_; }

 private:
  Cell cell_;
  LongPath test_;
  double min_distance_;
  std::uint64_t problems_tried_ = 0;
};

}  // namespace trochoid::detail
