// Requests and trajectories as the Python half passes them. trochoid/_flights.py is the other side.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "adapters/python/values.hpp"
#include "solvers/flight/terms.hpp"

namespace trochoid::python {

/// free_heading (0 or 1), and then each of `further_terms`. An infinite limit is none.
using Terms = std::array<double, 1 + detail::further_terms.size()>;

Request request_of(const Problem& problem, std::span<const double> terms);

/// Throws std::invalid_argument unless each duration has a letter, and each is L, S or R.
std::vector<Segment> segments_of(const std::string& word, const std::vector<double>& durations);

}  // namespace trochoid::python
