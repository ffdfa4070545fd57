#pragma once

#include <array>
#include <string>
#include <string_view>

#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail {

/// Calls `visit(counts, index)` for each index below `total`, on all cores, and sums the `Counts`
/// of the blocks in order.
template <class Counts, class Visit>
Counts sweep(std::string label, std::uint64_t total, const Visit& visit) {
  constexpr std::uint64_t block_size = 2000;
  Counts sum{};
  Progress progress(std::move(label), total);
  const auto count_block = [&](IndexRange block) {
    Counts counts{};
    for (std::uint64_t i = block.begin; i < block.end; ++i) visit(counts, i);
    return counts;
  };
  map_blocks({0, total}, block_size, count_block, [&](const Counts& part) {
    sum += part;
    progress.advance(block_size);
  });
  return sum;
}

/// Counters that `sweep` can sum.
template <std::size_t size>
struct Counters : std::array<std::uint64_t, size> {
  Counters& operator+=(const Counters& other) {
    for (std::size_t i = 0; i < size; ++i) (*this)[i] += other[i];
    return *this;
  }
};

}  // namespace trochoid::detail
