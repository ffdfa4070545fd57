// A comparison's reports as files.
#pragma once

#include <span>
#include <string>

#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {

std::string reports_csv(std::span<const SolverReport> reports);

/// A problem file, with each loss's solver and cause in further columns.
std::string worst_cases_csv(std::span<const SolverReport> reports);

}  // namespace trochoid::detail
