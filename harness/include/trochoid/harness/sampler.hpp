// Random problems. Problem i of a seed is the same on every platform, thread count and shard.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "trochoid/problem.hpp"

namespace trochoid {

struct Sampler {
  std::string_view name;
  std::string_view summary;
  Problem (*draw)(std::uint64_t seed, std::uint64_t index) = nullptr;
};

/// `curvature` and `radius`, the two readings of the paper's sampler, then `still` and `close`, and
/// last `hard`, which is aimed at degenerate geometry and extreme numbers.
std::span<const Sampler> samplers();

/// Throws std::invalid_argument, listing the names, if there is no such sampler.
const Sampler& find_sampler(std::string_view name);

}  // namespace trochoid
