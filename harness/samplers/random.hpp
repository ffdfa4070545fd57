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
  double uniform(double low, double high);

  /// A uniformly distributed unit vector.
  std::array<double, 2> direction();

 private:
  std::uint64_t seed_;
  std::uint64_t index_;
  std::uint64_t drawn_ = 0;
  std::array<std::uint64_t, 4> block_{};
};

}  // namespace trochoid::detail
