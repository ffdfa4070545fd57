#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace trochoid::detail {

/// Stream `index` of a seed, from the counter-based Philox generator. Integer arithmetic and
/// correctly rounded operations only, so the numbers are the same on every platform.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t index) : seed_(seed), index_(index) {}

  /// In [low, high).
  double uniform(double low, double high) {
    const std::size_t slot = drawn_ % block_.size();
    if (slot == 0) draw_a_block();
    ++drawn_;
    const double fraction = static_cast<double>(block_[slot] >> 11U) * 0x1p-53;
    return low + (high - low) * fraction;
  }

  /// A uniformly distributed unit vector.
  std::array<double, 2> direction();

 private:
  void draw_a_block();

  std::uint64_t seed_;
  std::uint64_t index_;
  std::uint64_t drawn_ = 0;
  std::array<std::uint64_t, 4> block_{};
};

}  // namespace trochoid::detail
