// The hunt for a solver's faults. hunt.hpp has the one for a table's.
#pragma once

#include <functional>
#include <string>

#include "harness/judge/entrant.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail {

/// Of a program, in one hunt.
inline constexpr std::uint64_t most_hunt_starts = 40;

/// The first round, which shows whether the solver answers at all, and how fast.
inline constexpr std::size_t pilot_count = 1000;

/// The problems searched, by the solver's speed.
inline constexpr std::uint64_t full_hunt = 500'000;
inline constexpr std::uint64_t slow_hunt = 50'000;

/// `effort` multiplies the count.
HuntReport hunt_entrant(Entrant& entrant, const HuntOptions& options, std::uint64_t effort = 1);

/// Such as "2-too_fast", for the fault at `index` of the report.
std::string fault_id(const HuntReport& report, std::size_t index);

/// `replay` may give a command that shows an example again.
std::string describe_hunt(const HuntReport& report,
                          const std::function<std::string(const Problem&)>& replay = {});

/// A problem file of the faults' examples, with what each shows in further columns.
std::string faults_csv(const HuntReport& report);

}  // namespace trochoid::detail
