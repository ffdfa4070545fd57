#include "harness/solving/solve_stream.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "harness/files/problem_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"

namespace trochoid::detail {
namespace {

struct SolvedChunk {
  std::vector<ProblemRow> rows;
  std::vector<Flight> flights;
  std::string csv = {};
  std::vector<std::string> messages = {};
  RemarkCounts remarks = {};
};

SolvedChunk solve_chunk(const ProblemReader& reader, const Solver& solver, const Chunk& chunk,
                        bool as_solutions) {
  SolvedChunk solved{reader.problems(chunk), {}};
  solved.flights = solve_rows(solved.rows, solver);
  if (as_solutions) solved.csv.reserve(2 * chunk.text.size());
  const ProblemColumns columns = reader.columns();
  for (std::size_t i = 0; i < solved.rows.size(); ++i) {
    const ProblemRow& row = solved.rows[i];
    const Flight& flight = solved.flights[i];
    if (as_solutions) append_solution(solved.csv, columns, row, solver.name, flight);
    if (flight.ok()) {
      solved.remarks.add(row.request, flight.trajectory);
    } else if (row.fault) {
      solved.messages.push_back(row.fault->message);
    } else {
      solved.messages.push_back(fmt::format("{}: {}", reader.csv().place(row.line),
                                            why_unsolved(row.request, flight.status)));
    }
  }
  return solved;
}

// One row at a time, because a single path can have millions of waypoints.
void write_chunk_waypoints(const ProblemReader& reader, const SolvedChunk& solved,
                           std::uint64_t rows_before, const WaypointStep& step,
                           const Output& output) {
  for (std::size_t i = 0; i < solved.rows.size(); ++i) {
    if (!solved.flights[i].ok()) continue;
    const ProblemRow& row = solved.rows[i];
    try {
      write_waypoints(output, step.along(solved.flights[i].trajectory),
                      reader.columns().id ? row.id : std::to_string(rows_before + i + 1));
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(
          fmt::format("{}: {}", reader.csv().place(row.line), error.what()));
    }
  }
}

}  // namespace

Scope scope_of(const Solver& solver) {
  return solver.solve_request ? Scope::flights : Scope::paper;
}

Flight as_flight(const Problem& problem, const Solution& solution) {
  return {solution.status, solution.ok() ? Trajectory(problem, solution.path) : Trajectory()};
}

std::vector<Flight> solve_rows(std::span<const ProblemRow> rows, const Solver& solver) {
  std::vector<Flight> flights(rows.size());
  std::vector<std::size_t> plain_rows;
  std::vector<Problem> problems;
  problems.reserve(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].fault) continue;
    if (is_papers_problem(rows[i].request)) {
      plain_rows.push_back(i);
      problems.push_back(rows[i].request.problem);
    } else {
      flights[i] = solver.solve_request(rows[i].request);
    }
  }
  std::vector<Solution> solutions(problems.size());
  solve_all(solver, problems, solutions);
  for (std::size_t i = 0; i < problems.size(); ++i)
    flights[plain_rows[i]] = as_flight(problems[i], solutions[i]);
  return flights;
}

std::string_view why_unsolved(const Request& request, Status status) {
  if (status != Status::wind_too_strong) return describe(status);
  return earliest_allowed(request) > 0
             ? "the wind puts the goal out of reach at every time that is allowed"
             : "the wind puts the goal out of reach";
}

StreamCounts solve_stream(ProblemReader& reader, const Solver& solver,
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
                 counts.rows += solved.rows.size();
                 counts.remarks += solved.remarks;
                 progress.advance(CsvReader::chunk_bytes);
               });
  return counts;
}

}  // namespace trochoid::detail
