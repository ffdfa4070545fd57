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

/// As many records as one thread takes at a time, which stay in its cache.
inline constexpr std::size_t records_in_a_block = 128;

struct Block {
  Records records;
  /// Its part of the source's weight.
  std::uint64_t weight = 0;
};

template <class Part>
struct SourceOf {
  using Maker = std::function<Part()>;

  /// Hands out the parts in order, to be made on any thread.
  std::function<std::optional<Maker>()> next;
  std::uint64_t weight = 0;
};

using Source = SourceOf<Block>;

/// Each gives the shard's share, and refers to what it was given.
Source sampled_source(const Sampler& sampler, std::uint64_t seed, std::uint64_t count, Shard shard);
Source file_source(ProblemReader& reader, Shard shard);
/// Throws std::invalid_argument, naming it, for an invalid problem.
Source listed_source(std::span<const Problem> problems);

/// Calls `map` on the parts in parallel, and hands the results to `take` in order.
template <class Part, class Map, class Take>
void fold(std::string label, const SourceOf<Part>& source, const Map& map, const Take& take) {
  Progress progress(std::move(label), source.weight);
  map_in_order(
      source.next,
      [&](const typename SourceOf<Part>::Maker& make) {
        Part part = make();
        return std::pair(part.weight, map(part));
      },
      [&](const auto& result) {
        take(result.second);
        progress.advance(result.first);
      });
}

}  // namespace trochoid::detail
