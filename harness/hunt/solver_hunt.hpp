// The hunt for a solver's faults: six stages, each in a file that can be read alone.
//
//   ask        examiner.hpp   generate   search.hpp    identify   identity.hpp, grouping.hpp
//   shrink     simplify.hpp   explain    explain.hpp   report     fault_report.hpp
#pragma once

#include <atomic>
#include <cstdint>

#include "harness/entrant/entrant.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail {

/// The problems asked, by the solver's speed.
inline constexpr std::uint64_t full_hunt = 800'000;
inline constexpr std::uint64_t slow_hunt = 80'000;

/// How far a hunt has come, for another thread to watch.
struct HuntProgress {
  std::atomic<std::uint64_t> answered = 0;
  /// Zero until it is chosen.
  std::atomic<std::uint64_t> count = 0;
};

/// `effort` multiplies the count.
HuntReport hunt_entrant(Entrant& entrant, const HuntOptions& options, std::uint64_t effort = 1,
                        HuntProgress* progress = nullptr);

}  // namespace trochoid::detail
