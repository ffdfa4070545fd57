#include "harness/judge/verify.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/core/parallel.hpp"
#include "harness/core/progress.hpp"
#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/judge/loss.hpp"

namespace trochoid::detail {
namespace {

struct RowFinding {
  /// One of the names in docs/test-your-solver.md.
  std::string_view kind;
  std::string detail;
};

std::optional<RowFinding> check_path(const Problem& problem, const Answer& answer,
                                     double tolerance) {
  const Arrival arrival = fly(problem, *answer.path, tolerance);
  if (!arrival.reached) {
    return RowFinding{
        name(Verdict::invalid_path),
        std::isfinite(arrival.position_error)
            ? fmt::format("flown, the path misses the goal by {:.3g} m and {:.3g} rad",
                          arrival.position_error, arrival.heading_error)
            : "a duration is negative or far too long"};
  }
  const double sum = answer.path->time();
  if (answer.time && (is_slower(problem, *answer.time, sum, tolerance) ||
                      is_slower(problem, sum, *answer.time, tolerance))) {
    return RowFinding{"wrong_time",
                      fmt::format("the time is {} s, but t1 + t2 + t3 is {} s", *answer.time, sum)};
  }
  return std::nullopt;
}

// Nothing if the row holds the optimum, or rightly refuses an invalid problem.
std::optional<RowFinding> verify_row(const SolutionRow& row, const Solver& reference,
                                     double tolerance) {
  const auto& [question, answer] = row;
  if (question.fault) {
    if (!answer.refusal.empty()) return std::nullopt;
    return RowFinding{"bad_problem", question.fault->message};
  }
  if (!answer.error.empty()) return RowFinding{"unreadable", answer.error};
  if (!answer.refusal.empty()) {
    return RowFinding{
        name(Verdict::unsolved),
        fmt::format("the status is {}, but the problem has a path", in_quotes(answer.refusal))};
  }
  const Problem& problem = question.problem;
  if (answer.path) {
    if (auto finding = check_path(problem, answer, tolerance)) return finding;
  }

  const double time = answer.path ? answer.path->time() : *answer.time;
  const Path optimum = reference.solve(problem).path;
  const auto against_optimum = [&] {
    return fmt::format("it takes {:.12g} s, and the optimum, {}, {:.12g} s", time,
                       name(optimum.word), optimum.time());
  };
  // A path that arrives is its own proof. A bare time below the optimum is impossible.
  if (!answer.path && is_slower(problem, optimum.time(), time, tolerance))
    return RowFinding{"too_fast", against_optimum()};
  const Verdict verdict = judge_time(problem, time, optimum, {}, tolerance);
  if (verdict == Verdict::optimal) return std::nullopt;
  return RowFinding{verdict == Verdict::three_turns_win ? name(verdict) : "slower",
                    against_optimum()};
}

}  // namespace

VerifyCounts verify_file(ProblemReader& reader, const Solver& reference, double tolerance,
                         const Output& output) {
  const auto verify_chunk = [&](const Chunk& chunk) {
    std::pair<VerifyCounts, std::string> result;
    auto& [counts, csv] = result;
    for (const SolutionRow& row : reader.solutions(chunk)) {
      ++counts.rows;
      counts.without_path += row.answer.time && !row.answer.path ? 1 : 0;
      const auto finding = verify_row(row, reference, tolerance);
      counts.refused += row.question.fault && !finding ? 1 : 0;
      counts.failed += finding ? 1 : 0;
      if (finding)
        append_row(csv, row.question.line, row.question.id, finding->kind, finding->detail);
    }
    return result;
  };
  VerifyCounts total;
  Progress progress("verify", reader.csv().size());
  map_in_order([&] { return reader.next_chunk(); }, verify_chunk,
               [&](const auto& result) {
                 const auto& [counts, csv] = result;
                 if (total.failed == 0 && counts.failed > 0)
                   output.write("line,id,finding,detail\n");
                 output.write(csv);
                 total = {total.rows + counts.rows, total.failed + counts.failed,
                          total.without_path + counts.without_path, total.refused + counts.refused};
                 progress.advance(CsvReader::chunk_bytes);
               });
  return total;
}

}  // namespace trochoid::detail
