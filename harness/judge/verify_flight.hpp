// Judging an answer to a request with any terms. The optimum is that of `solve_flight`.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

struct RowFinding {
  /// One of the names in docs/test-your-solver.md.
  std::string_view kind;
  std::string detail;
};

/// Whether the segments meet the request, and last the stated time if there is one.
std::optional<RowFinding> check_flown(const Request& request, std::span<const Segment> segments,
                                      std::optional<double> stated_time, double tolerance);

/// Whether any flight achieves a time that came without one.
std::optional<RowFinding> check_possible(const Request& request, double time, double tolerance);

/// Whether a flight surely arrives sooner.
std::optional<RowFinding> check_earliest(const Request& request, double time, double tolerance);

/// Whether a refusal is right, because no flight surely reaches the goal.
bool is_out_of_reach(const Request& request);

std::string against_optimum(double time, const Trajectory& optimum);

}  // namespace trochoid::detail
