// The judge's verdict on every bare time, in a form that a test can read without the judge.
#pragma once

#include <vector>

#include "harness/judge/judge.hpp"
#include "harness/tally/statistics.hpp"

namespace trochoid::detail {

/// The spans of time in which the judge finds no fault, from the shortest.
std::vector<Interval> accepted_times(const Problem& problem, const Rules& rules);

}  // namespace trochoid::detail
