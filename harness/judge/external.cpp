#include "harness/judge/external.hpp"

#include <fmt/format.h>

#include <memory>
#include <mutex>
#include <stdexcept>

#include "harness/core/text.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/system/process.hpp"

namespace trochoid::detail {
namespace {

std::string problem_file(std::span<const Problem> problems) {
  std::string csv = problem_header({.id = true}) + '\n';
  for (std::size_t i = 0; i < problems.size(); ++i) {
    append_problem(csv, {.id = true}, std::to_string(i), problems[i]);
    csv += '\n';
  }
  return csv;
}

Solution solution_in(const SolutionRow& row, std::size_t index, const CsvReader& csv) {
  const auto& [question, answer] = row;
  if (!answer.error.empty()) throw std::runtime_error(answer.error);
  if (!question.id.empty() && parse_number(question.id).value != static_cast<double>(index)) {
    throw std::runtime_error(
        fmt::format("{}: id {} stands where {} belongs; rows must keep their order",
                    csv.place(question.line), in_quotes(question.id), index));
  }
  if (!answer.refusal.empty()) return {};
  if (!answer.path)
    throw std::runtime_error(csv.place(question.line) + ": a path needs word, t1, t2 and t3");
  return {Status::ok, *answer.path};
}

void read_answers(File output, std::span<Solution> solutions) {
  ProblemReader reader(std::move(output), {}, ProblemReader::Kind::answers);
  std::size_t count = 0;
  while (const auto chunk = reader.next_chunk()) {
    for (const SolutionRow& row : reader.solutions(*chunk)) {
      if (count < solutions.size()) solutions[count] = solution_in(row, count, reader.csv());
      ++count;
    }
  }
  if (count != solutions.size()) {
    throw std::runtime_error(
        fmt::format("it wrote {} rows for {} problems", count, solutions.size()));
  }
}

}  // namespace

Solver external_solver(std::string name, const std::string& command, Promise promise,
                       double timeout_seconds) {
  struct Turns {
    std::mutex mutex;
    std::string failure;
  };
  const auto solve_batch = [command, timeout_seconds, shared = std::make_shared<Turns>()](
                               std::span<const Problem> problems, std::span<Solution> solutions) {
    const std::lock_guard lock(shared->mutex);
    // Threads that queued behind a hang must not each wait for their own.
    if (!shared->failure.empty()) throw std::runtime_error(shared->failure);
    ProcessResult result = run_process({.arguments = {"/bin/sh", "-c", command},
                                        .input = problem_file(problems),
                                        .timeout_seconds = timeout_seconds});
    shared->failure = result.failure.empty() ? "" : "it " + result.failure;
    if (!result.failure.empty()) throw std::runtime_error(shared->failure);
    read_answers(std::move(result.output), solutions);
  };
  const auto solve = [solve_batch](const Problem& problem) {
    Solution solution;
    solve_batch({&problem, 1}, {&solution, 1});
    return solution;
  };
  return {std::move(name), promise, solve, solve_batch};
}

}  // namespace trochoid::detail
