// The hunt for a solver's faults. hunt.hpp has the one for a table's.
#pragma once

#include <cstdint>

#include "harness/entrant/entrant.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail {

/// Of a program, in one hunt.
inline constexpr std::uint64_t most_hunt_starts = 40;

/// The first round, which shows whether the solver answers at all, and how fast.
inline constexpr std::size_t pilot_count = 1000;

/// The problems searched, by the solver's speed.
inline constexpr std::uint64_t full_hunt = 800'000;
inline constexpr std::uint64_t slow_hunt = 80'000;

/// `effort` multiplies the count.
HuntReport hunt_entrant(Entrant& entrant, const HuntOptions& options, std::uint64_t effort = 1);

}  // namespace trochoid::detail
