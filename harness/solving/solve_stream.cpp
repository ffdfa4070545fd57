#include "harness/solving/solve_stream.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <tuple>
#include <utility>

#include "harness/files/problem_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"

namespace trochoid::detail {
namespace {

struct SolvedChunk {
  Records rows;
  std::vector<Flight> flights;
  std::size_t row_count = 0;
  std::string csv = {};
  std::vector<std::string> messages = {};
  RemarkCounts remarks = {};
};

SolvedChunk solve_chunk(const ProblemReader& reader, const RowSolver& solver, const Chunk& chunk,
                        bool as_solutions) {
  SolvedChunk solved{reader.records(chunk), {}};
  solved.flights = solver.solve(solved.rows);
  if (as_solutions) solved.csv.reserve(2 * chunk.text.size());
  const ProblemColumns columns = reader.columns();
  for (std::size_t i = 0; i < solved.rows.size(); ++i) {
    const Record& row = solved.rows[i];
    const Flight& flight = solved.flights[i];
    if (as_solutions) append_solution(solved.csv, columns, row, solver.name);
    if (flight.ok()) {
      solved.remarks.add(row.request, flight.trajectory);
    } else if (const auto complaint = complaint_about(row, flight)) {
      solved.messages.push_back(
          row.fault ? *complaint
                    : fmt::format("{}: {}", reader.csv().place(row.index), *complaint));
    }
  }
  // Only waypoints need them any longer, and this thread can use their memory again.
  solved.row_count = solved.rows.size();
  if (as_solutions)
    std::tie(solved.rows, solved.flights) = std::pair<Records, std::vector<Flight>>();
  return solved;
}

// One row at a time, because a single path can have millions of waypoints.
void write_chunk_waypoints(const ProblemReader& reader, const SolvedChunk& solved,
                           std::uint64_t rows_before, const WaypointStep& step,
                           const Output& output) {
  for (std::size_t i = 0; i < solved.rows.size(); ++i) {
    if (!solved.flights[i].ok()) continue;
    const Record& row = solved.rows[i];
    try {
      write_waypoints(output, step.along(solved.flights[i].trajectory),
                      reader.columns().id ? row.id : std::to_string(rows_before + i + 1));
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(
          fmt::format("{}: {}", reader.csv().place(row.index), error.what()));
    }
  }
}

}  // namespace

Scope scope_of(const Solver& solver) {
  return solver.solve_request ? Scope::flights : Scope::paper;
}

std::vector<Flight> solve_records(std::span<Record> records, const Solver& solver) {
  std::vector<Flight> flights(records.size());
  std::vector<std::size_t> plain_rows;
  std::vector<Problem> problems;
  problems.reserve(records.size());
  for (std::size_t i = 0; i < records.size(); ++i) {
    if (records[i].fault) continue;
    if (is_papers_problem(records[i].request)) {
      plain_rows.push_back(i);
      problems.push_back(records[i].request.problem);
    } else {
      flights[i] = solver.solve_request(records[i].request);
    }
  }
  std::vector<Solution> solutions(problems.size());
  solve_all(solver, problems, solutions);
  for (std::size_t i = 0; i < problems.size(); ++i) {
    const auto& [status, path] = solutions[i];
    flights[plain_rows[i]] = {status,
                              status == Status::ok ? Trajectory(problems[i], path) : Trajectory()};
  }
  for (std::size_t i = 0; i < records.size(); ++i) {
    if (!records[i].fault) records[i].reply = Reply::of(flights[i]);
  }
  return flights;
}

std::string_view why_unsolved(const Request& request, Status status) {
  if (status != Status::wind_too_strong) return describe(status);
  return earliest_allowed(request) > 0
             ? "the wind puts the goal out of reach at every time that is allowed"
             : "the wind puts the goal out of reach";
}

std::optional<std::string> complaint_about(const Record& row, const Flight& flight) {
  if (row.fault) return row.fault->message;
  if (flight.ok() || row.reply.is_bare_number()) return std::nullopt;
  if (row.reply.kind != Reply::Kind::refusal) return row.reply.message;
  return std::string(why_unsolved(row.request, flight.status));
}

StreamCounts solve_stream(ProblemReader& reader, const RowSolver& solver,
                          const std::optional<WaypointStep>& step, const Output& output,
                          const std::function<void(std::string_view)>& on_unsolved) {
  output.write(step ? waypoint_header(true) : solution_header(reader.columns()));
  StreamCounts counts;
  Progress progress("solve", reader.csv().size());
  map_in_order([&] { return reader.next_chunk(); },
               [&](const Chunk& chunk) { return solve_chunk(reader, solver, chunk, !step); },
               [&](const SolvedChunk& solved) {
                 if (step) write_chunk_waypoints(reader, solved, counts.rows, *step, output);
                 output.write(solved.csv);
                 for (const std::string& message : solved.messages) on_unsolved(message);
                 counts.rows += solved.row_count;
                 counts.remarks += solved.remarks;
                 progress.advance(CsvReader::chunk_bytes);
               });
  return counts;
}

}  // namespace trochoid::detail
