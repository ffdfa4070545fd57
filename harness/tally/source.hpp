// Where a run's problems come from, and the one way through them: on all cores, in constant memory,
// with the same result on any number of threads.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/files/problem_reader.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"
#include "harness/running/shard.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail {

/// What one thread takes at a time. A row's line is its number, unless it is from a file.
struct Block {
  std::vector<SolutionRow> rows;
  /// Its part of the source's weight.
  std::uint64_t weight = 0;
};

struct Source {
  using Maker = std::function<Block()>;

  /// Hands out blocks in order, to be made on any thread.
  std::function<std::optional<Maker>()> next;
  std::uint64_t weight = 0;
};

/// Each gives the shard's share, and refers to what it was given.
Source sampled_source(const Sampler& sampler, std::uint64_t seed, std::uint64_t count, Shard shard);
Source file_source(ProblemReader& reader, Shard shard);
/// Throws std::invalid_argument, naming it, for an invalid problem.
Source listed_source(std::span<const Problem> problems);

/// Calls `map` on the blocks in parallel, and hands the results to `take` in order.
template <class Map, class Take>
void fold(const Source& source, Progress& progress, const Map& map, const Take& take) {
  map_in_order(
      source.next,
      [&](const Source::Maker& make) {
        Block block = make();
        return std::pair(block.weight, map(block));
      },
      [&](const auto& result) {
        take(result.second);
        progress.advance(result.first);
      });
}

}  // namespace trochoid::detail
