#pragma once

#include <string>

#include "trochoid/flight.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::cli {

/// Algorithm 1's trace and every word's time, as comment lines for the top of a CSV file.
std::string explain(const Request& request, const Solver& solver, const Flight& flight);

}  // namespace trochoid::cli
