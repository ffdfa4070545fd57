#pragma once

#include <vector>

#include "harness/core/parallel.hpp"

namespace trochoid::detail::hunting {

/// `make(i)` for each i below `count`, on all cores.
template <class Make>
auto make_in_parallel(std::size_t count, const Make& make) {
  std::vector<decltype(make(count))> made(count);
  const auto fill = [&](IndexRange block) {
    for (std::size_t i = block.begin; i < block.end; ++i) made[i] = make(i);
    return true;
  };
  map_blocks({0, count}, 1 + count / 256, fill, [](bool) {});
  return made;
}

}  // namespace trochoid::detail::hunting
