#include "harness/judge/verify.hpp"

#include <fmt/format.h>

#include "harness/core/parallel.hpp"
#include "harness/core/progress.hpp"
#include "harness/core/text.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/entrant/length.hpp"
#include "harness/judge/loss.hpp"
#include "harness/judge/verify_flight.hpp"

namespace trochoid::detail {
namespace {

// The paper's problem is judged against the reference, which also knows the cause of a loss.
std::optional<RowFinding> check_against(const Solver& reference, const Problem& problem,
                                        double time, bool has_path, double tolerance) {
  const Path optimum = reference.solve(problem).path;
  const auto detail = [&] { return against_optimum(time, {problem, optimum}); };
  // A path that arrives is its own proof. A bare time below the optimum is impossible.
  if (!has_path && is_too_fast({problem}, time, {problem, optimum}, tolerance))
    return RowFinding{name(Cause::too_fast), detail()};
  const Verdict verdict = judge_time(problem, time, optimum, {}, tolerance);
  if (verdict == Verdict::optimal) return std::nullopt;
  return RowFinding{verdict == Verdict::three_turns_win ? name(verdict) : "slower", detail()};
}

std::optional<RowFinding> check_refusal(const Request& request, std::string_view refusal,
                                        VerifyCounts& counts) {
  if (!is_papers_problem(request)) {
    if (is_out_of_reach(request)) {
      ++counts.refused;
      return std::nullopt;
    }
    // The paper's solvers keep their statuses, and files that they wrote stay right.
    if (!request.free_heading && request.within == 0 && earliest_allowed(request) == 0 &&
        refusal == name(validate(request.problem))) {
      ++counts.gave_up;
      return std::nullopt;
    }
  }
  return RowFinding{
      name(Verdict::unsolved),
      fmt::format("the status is {}, but the problem has a path", in_quotes(refusal))};
}

// Nothing if the row holds the optimum, or rightly refuses.
std::optional<RowFinding> verify_row(const SolutionRow& row, const Solver& reference,
                                     double tolerance, VerifyCounts& counts) {
  const auto& [question, answer, solver] = row;
  const Request& request = question.request;
  if (question.fault) {
    if (answer.refusal.empty()) return RowFinding{"bad_problem", question.fault->message};
    ++counts.refused;
    return std::nullopt;
  }
  if (!answer.error.empty()) return RowFinding{"unreadable", answer.error};
  if (!answer.refusal.empty()) return check_refusal(request, answer.refusal, counts);

  const bool has_path = !answer.segments.empty();
  const bool plain = is_papers_problem(request);
  if (has_path) {
    if (auto finding = check_flown(request, answer.segments, answer.time, tolerance))
      return finding;
  } else if (answer.ground_length && !plain) {
    return RowFinding{"unreadable",
                      "beyond the paper's problem, a ground length does not tell the time"};
  }
  counts.without_path += has_path ? 0 : 1;
  const double time = has_path ? Trajectory(request.problem, answer.segments).time()
                               : time_of(answer, request.problem, tolerance);
  if (plain) return check_against(reference, request.problem, time, has_path, tolerance);
  if (!has_path) {
    if (auto finding = check_possible(request, time, tolerance)) return finding;
  }
  return check_earliest(request, time, tolerance);
}

}  // namespace

VerifyCounts verify_file(ProblemReader& reader, const Solver& reference, double tolerance,
                         const Output& output) {
  const auto verify_chunk = [&](const Chunk& chunk) {
    std::pair<VerifyCounts, std::string> result;
    auto& [counts, csv] = result;
    for (const SolutionRow& row : reader.solutions(chunk)) {
      ++counts.rows;
      const auto finding = verify_row(row, reference, tolerance, counts);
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
                          total.without_path + counts.without_path, total.refused + counts.refused,
                          total.gave_up + counts.gave_up};
                 progress.advance(CsvReader::chunk_bytes);
               });
  return total;
}

}  // namespace trochoid::detail
