#pragma once

#include "trochoid/harness/verdict.hpp"

namespace trochoid::detail {

/// The half of `judge` that needs no path: `optimal`, or the cause of the loss.
Verdict judge_time(const Problem& problem, double time, const Path& optimum,
                   const std::optional<DecisionTable>& table, double tolerance);

}  // namespace trochoid::detail
