// The rows of `trochoid bench` that `direct` brings: tables, flights, certificates and neighbours.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "comparison/stopwatch.hpp"

namespace trochoid::detail {

struct BenchRow {
  std::string name;
  TimedWork timed;
  /// Each problem's own cost in rising order, for work that is fast enough to time on all of them.
  std::vector<double> costs = {};
  /// How many different problems it has, if not the workload's.
  std::optional<std::size_t> different = {};
};

/// Tables of 64 starts by 64 goals, each in one problem's wind and with its aircraft. Adds nothing
/// if the workload's poses are too far apart to share a table.
void add_table_row(std::vector<BenchRow>& rows, std::string_view workload,
                   std::span<const Problem> problems);

/// `solve_flight` on the problems as they are, and with one further term at a time.
void add_flight_rows(std::vector<BenchRow>& rows, std::span<const Problem> problems,
                     std::uint64_t seed);

/// `compare` with `direct` alone, on one thread: drawing, solving and judging.
void add_compare_row(std::vector<BenchRow>& rows, const std::string& workload, std::uint64_t seed,
                     std::size_t count);

/// `certify` on the answers of `direct` to the first 2,000 problems.
void add_certify_row(std::vector<BenchRow>& rows, std::span<const Problem> problems);

/// Queries among 100,000 poses in the planning scene, by `NearestPoses` and by a scan in batches.
/// Throws std::logic_error if the two disagree.
std::vector<BenchRow> nearest_rows(std::uint64_t seed);

}  // namespace trochoid::detail
