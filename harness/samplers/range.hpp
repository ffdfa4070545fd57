#pragma once

#include <bitset>
#include <cstdint>
#include <span>

#include "trochoid/harness/range.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// The ways in which a problem can lie beyond the everyday range.
enum class Extreme : std::uint8_t { far, near, strong_wind, faint_wind, units, origin, heading };

class Extremes : public std::bitset<7> {
 public:
  Extremes() = default;
  explicit Extremes(const Problem& problem);

  bool has(Extreme extreme) const { return test(static_cast<std::size_t>(extreme)); }
  bool includes(const Extremes& other) const { return (*this & other) == other; }
};

inline constexpr double least_everyday_distance = 1e-3;
inline constexpr double everyday_distance = 1000;
inline constexpr double everyday_wind = 0.9;

/// As `Range::contains`. Under a promise of four words, their best has to keep to `min_segment`
/// too.
bool is_within(const Range& range, const Problem& problem, Promise promise);

/// A range that leaves all of these extreme problems out: by one bound if that will do.
Range range_without(std::span<const Problem> problems);

/// Throws std::invalid_argument for a range that holds no problem.
void check_range(const Range& range);

}  // namespace trochoid::detail
