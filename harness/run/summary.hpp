// A comparison's standings as text and as files.
#pragma once

#include <string>

#include "harness/run/standing.hpp"

namespace trochoid::detail {

std::string standings_text(const Standings& standings);
std::string standings_csv(const Standings& standings);

/// A problem file, with each loss's solver and cause in further columns.
std::string worst_cases_csv(const Standings& standings);

}  // namespace trochoid::detail
