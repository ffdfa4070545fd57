#include "harness/files/solve_stream.hpp"

#include <fmt/format.h>

#include "harness/core/parallel.hpp"
#include "harness/core/progress.hpp"
#include "harness/files/problem_writer.hpp"

namespace trochoid::detail {
namespace {

struct SolvedChunk {
  std::string csv;
  std::vector<std::string> messages;
  std::size_t rows = 0;
};

SolvedChunk solve_chunk(const ProblemReader& reader, const Solver& solver, const Chunk& chunk) {
  const std::vector<ProblemRow> rows = reader.problems(chunk);
  std::vector<Problem> problems;
  problems.reserve(rows.size());
  for (const ProblemRow& row : rows) {
    if (!row.fault) problems.push_back(row.problem);
  }
  std::vector<Solution> solutions(problems.size());
  solve_all(solver, problems, solutions);

  SolvedChunk solved{{}, {}, rows.size()};
  solved.csv.reserve(2 * chunk.text.size());
  auto next = solutions.begin();
  for (const ProblemRow& row : rows) {
    const Solution solution = row.fault ? Solution{} : *next++;
    append_solution(solved.csv, reader.columns(), row, solver.name, solution);
    if (solution.ok()) continue;
    solved.messages.push_back(
        row.fault ? row.fault->message
                  : fmt::format("{}: {}", reader.csv().place(row.line), describe(solution.status)));
  }
  return solved;
}

}  // namespace

std::uint64_t solve_stream(ProblemReader& reader, const Solver& solver, const Output& output,
                           const std::function<void(std::string_view)>& on_unsolved) {
  output.write(solution_header(reader.columns()));
  std::uint64_t rows = 0;
  Progress progress("solve", reader.csv().size());
  map_in_order([&] { return reader.next_chunk(); },
               [&](const Chunk& chunk) { return solve_chunk(reader, solver, chunk); },
               [&](const SolvedChunk& solved) {
                 output.write(solved.csv);
                 for (const std::string& message : solved.messages) on_unsolved(message);
                 rows += solved.rows;
                 progress.advance(CsvReader::chunk_bytes);
               });
  return rows;
}

}  // namespace trochoid::detail
