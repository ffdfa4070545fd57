// Property-based tests for a solver of requests, with every mixture of their terms.
#pragma once

#include <functional>
#include <vector>

#include "trochoid/flight.hpp"
#include "trochoid/properties.hpp"

namespace trochoid {

/// Holds `solve` to what `solve_flight` promises. The same settings give the same results.
std::vector<PropertyResult> check_flight_properties(
    const std::function<Flight(const Request&)>& solve, const PropertySettings& settings = {});

}  // namespace trochoid
