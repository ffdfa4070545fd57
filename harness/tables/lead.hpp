// The quantity that the hunt climbs.
#pragma once

#include <array>
#include <cstdint>

#include "trochoid/path.hpp"
#include "trochoid/table.hpp"

namespace trochoid::detail {

/// For problems of unit radius and airspeed that start at the origin.
class LeadMeter {
 public:
  LeadMeter(Cell cell, double min_distance) : cell_(cell), min_distance_(min_distance) {}

  /// For each of the four words, how much sooner it arrives than the best of the other three, less
  /// the noise of rounding. All are minus infinity unless Algorithm 1 sends the problem to the
  /// cell.
  std::array<double, 4> leads(const Problem& problem);

  double lead(const Problem& problem, Word word) {
    return leads(problem)[static_cast<std::size_t>(word)];
  }

  std::uint64_t problems_tried() const { return problems_tried_; }

 private:
  Cell cell_;
  double min_distance_;
  std::uint64_t problems_tried_ = 0;
};

/// The same problem in as few decimals as keep a quarter of the word's lead.
Problem shrink(Problem problem, Word word, LeadMeter& meter);

}  // namespace trochoid::detail
