// Solving the rows of a problem file.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "harness/files/problem_reader.hpp"
#include "harness/files/waypoint_writer.hpp"
#include "harness/solving/remarks.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::detail {

/// A solver goes beyond the paper's problem if it has `solve_request`.
Scope scope_of(const Solver& solver);

/// Gives each record that has no fault its reply. They were read in the solver's scope. Returns the
/// same as flights, which can be followed.
std::vector<Flight> solve_records(std::span<Record> records, const Solver& solver);

/// A built-in solver or a plugin, as `solve` uses it.
struct RowSolver {
  std::string name;
  /// As `solve_records`. A reply may also be a bare time, or a mishap, and then has no flight.
  std::function<std::vector<Flight>(std::span<Record>)> solve;
};

/// Why a valid request has no path.
std::string_view why_unsolved(const Request& request, Status status);

/// What is wrong with a row or with its reply, if anything is.
std::optional<std::string> complaint_about(const Record& row, const Flight& flight);

struct StreamCounts {
  std::uint64_t rows = 0;
  RemarkCounts remarks;
};

/// Turns a problem file into a solution file, or with a `step` into waypoints, on all cores and in
/// constant memory. `on_unsolved` gets a message for each row without a path, in order.
StreamCounts solve_stream(ProblemReader& reader, const RowSolver& solver,
                          const std::optional<WaypointStep>& step, const Output& output,
                          const std::function<void(std::string_view)>& on_unsolved);

}  // namespace trochoid::detail
