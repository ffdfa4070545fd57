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
std::uint64_t block_window();

/// Calls `work(i)` for each i below `blocks` on all threads, and then `finish(i)` for each in
/// order, one at a time. Block i starts only after block i - block_window() has been finished.
/// The first exception stops the run and is rethrown.
void run_in_order(std::uint64_t blocks, const std::function<void(std::uint64_t)>& work,
                  const std::function<void(std::uint64_t)>& finish);

/// Cuts [0, count) into blocks, calls `map(begin, end)` on each in parallel, and hands the results
/// to `fold` in order, one at a time.
template <class Map, class Fold>
void map_blocks(std::uint64_t count, std::uint64_t block_size, const Map& map, const Fold& fold) {
  using Result = std::invoke_result_t<Map, std::uint64_t, std::uint64_t>;
  std::vector<std::optional<Result>> slots(block_window());
  run_in_order(
      count / block_size + (count % block_size == 0 ? 0 : 1),
      [&](std::uint64_t block) {
        const std::uint64_t begin = block * block_size;
        slots[block % slots.size()] = map(begin, begin + std::min(block_size, count - begin));
      },
      [&](std::uint64_t block) { fold(*std::exchange(slots[block % slots.size()], {})); });
}

}  // namespace trochoid::detail
