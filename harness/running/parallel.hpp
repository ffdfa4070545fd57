// Long runs on all cores, with results that do not depend on how many there are.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace trochoid::detail {

/// The threads that long runs use: the cores this process may run on, unless set.
unsigned thread_count();

/// Zero restores the default.
void set_thread_count(unsigned count);

/// How many finished blocks may wait for their turn. It bounds the memory of a run.
std::size_t block_window();

/// The three steps that each block goes through. Each is given the block's slot, which is below
/// `block_window()` and which no other block uses until this one is finished.
struct BlockSteps {
  /// One at a time, in order. Returns false when there are no more blocks.
  std::function<bool(std::size_t)> begin;
  /// On all threads at once.
  std::function<void(std::size_t)> work;
  /// One at a time, in order.
  std::function<void(std::size_t)> finish;
};

/// The first exception stops the run and is rethrown.
void run_in_order(const BlockSteps& steps);

/// Takes inputs from `next` until it returns nothing, calls `map` on them in parallel, and hands
/// the results to `fold` in order, one at a time.
template <class Next, class Map, class Fold>
void map_in_order(const Next& next, const Map& map, const Fold& fold) {
  using Input = typename std::invoke_result_t<Next>::value_type;
  std::vector<std::optional<Input>> inputs(block_window());
  std::vector<std::optional<std::invoke_result_t<Map, Input>>> results(block_window());
  run_in_order({[&](std::size_t slot) { return (inputs[slot] = next()).has_value(); },
                [&](std::size_t slot) { results[slot] = map(std::move(*inputs[slot])); },
                [&](std::size_t slot) { fold(std::move(*results[slot])); }});
}

struct IndexRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  std::uint64_t size() const { return end - begin; }
};

/// `map_in_order` over consecutive pieces of a range.
template <class Map, class Fold>
void map_blocks(IndexRange range, std::uint64_t block_size, const Map& map, const Fold& fold) {
  const auto next = [&]() -> std::optional<IndexRange> {
    if (range.size() == 0) return std::nullopt;
    const IndexRange block{range.begin, range.begin + std::min(block_size, range.size())};
    range.begin = block.end;
    return block;
  };
  map_in_order(next, map, fold);
}

}  // namespace trochoid::detail
