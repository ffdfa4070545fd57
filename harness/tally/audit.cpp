#include "harness/tally/audit.hpp"

#include <fmt/format.h>

#include "harness/certify/certified.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/solving/solve_stream.hpp"

namespace trochoid::detail {
namespace {

struct Audited {
  Tally tally = {};
  std::string csv = {};
  std::vector<std::string> complaints = {};
};

// A row with a fault has no request to judge. All that matters is whether it was refused.
Cause cause_of_faulty_row(const Answer& answer) {
  return answer.refusal.empty() ? Cause::bad_problem : Cause::refused;
}

void verify_row(const SolutionRow& row, const Solver& reference, double tolerance, Audited& into) {
  const auto& [id, line, request, fault] = row.question;
  Cause cause = cause_of_faulty_row(row.answer);
  std::string detail = fault ? fault->message : "";
  if (!fault) {
    const Reply reply = Reply::of(request, row.answer, tolerance);
    const Finding finding =
        judge_reply(request, reply, reference_flight(request, reference), {.tolerance = tolerance});
    into.tally.without_path += reply.kind == Reply::Kind::time ? 1 : 0;
    cause = finding.cause;
    if (!is_unremarkable(cause)) detail = describe(request, reply, finding, tolerance);
  }
  ++into.tally.count(cause);
  if (!is_unremarkable(cause)) append_row(into.csv, line, id, name(cause), detail);
}

// The answer is written back so that it gets the same finding when it is read again.
AnswerCells cells_of(const Reply& reply, std::string_view solver) {
  if (reply.kind == Reply::Kind::refusal) return {solver, reply.message};
  if (reply.kind == Reply::Kind::unreadable) return {solver, name(Cause::unreadable)};
  return {solver, name(Status::ok), reply.trajectory, reply.time};
}

void certify_row(const CertifyJob& job, const ProblemRow& row, const Reply& reply,
                 std::string_view solver, Audited& into) {
  const bool refused = reply.kind == Reply::Kind::refusal;
  const auto [cause, certificate] = row.fault
                                        ? Certified{refused ? Cause::refused : Cause::bad_problem,
                                                    {0, Certificate::Reason::bad_problem}}
                                        : certify_reply(row.request, reply);
  ++into.tally.count(cause);
  ++into.tally.reasons[std::string(name(certificate.reason))];
  if (row.fault) into.complaints.push_back(row.fault->message);
  if (cause == Cause::unreadable) into.complaints.push_back(reply.message);
  if (!job.csv && certificate.certified()) return;

  AnswerCells cells = cells_of(reply, solver);
  if (row.fault && !refused) cells.status = row.fault->status;
  std::string csv;
  append_answer(csv, job.columns(), row, cells);
  csv.back() = ',';
  // An infinite bound is written too, as inf.
  if (!row.fault) csv += fmt::format("{}", certificate.lower_bound);
  append_row(csv, "", certificate.certified() ? "yes" : "no", name(certificate.reason));
  into.csv += csv;
  if (!certificate.certified()) into.tally.keep_uncertified(row.line, std::move(csv));
}

Audited certify_block(const CertifyJob& job, Block& block) {
  Audited audited;
  if (job.reader != nullptr && job.reader->has_answers()) {
    for (const auto& [row, answer, solver] : block.rows) {
      // A length means nothing without a valid problem.
      const bool measurable = !row.fault || (!answer.length && !answer.ground_length);
      Reply reply = measurable ? Reply::of(row.request, answer, default_tolerance)
                               : Reply{Reply::Kind::unreadable};
      if (reply.kind == Reply::Kind::unreadable && answer.error.empty())
        reply.message = job.reader->csv().place(row.line) + ": " + reply.message;
      certify_row(job, row, reply, solver, audited);
    }
    return audited;
  }
  std::vector<ProblemRow> rows;
  for (SolutionRow& row : block.rows) {
    rows.push_back(std::move(row.question));
    if (job.reader == nullptr) rows.back().id = fmt::format("{}-{}", job.name, rows.back().line);
  }
  const std::vector<Flight> flights = solve_rows(rows, job.solver);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Reply reply = rows[i].fault ? Reply{Reply::Kind::unreadable} : Reply::of(flights[i]);
    certify_row(job, rows[i], reply, job.solver.name, audited);
  }
  return audited;
}

}  // namespace

Tally verify_rows(const Source& source, const Solver& reference, double tolerance,
                  const TextSink& csv) {
  Tally total;
  Progress progress("verify", source.weight);
  const auto verify_block = [&](const Block& block) {
    Audited audited;
    for (const SolutionRow& row : block.rows) verify_row(row, reference, tolerance, audited);
    return audited;
  };
  fold(source, progress, verify_block, [&](const Audited& part) {
    total.add(part.tally);
    if (!part.csv.empty()) csv(part.csv);
  });
  return total;
}

std::string certified_header(const CertifyJob& job) {
  std::string header = solution_header(job.columns());
  header.back() = ',';
  return header + "lower_bound,certified,reason\n";
}

Tally certify_rows(const Source& source, const CertifyJob& job) {
  Tally total{job.name};
  Progress progress("certify " + job.name, source.weight);
  fold(
      source, progress, [&](Block& block) { return certify_block(job, block); },
      [&](const Audited& part) {
        total.add(part.tally);
        if (job.csv) job.csv(part.csv);
        std::ranges::for_each(part.complaints, job.complaint);
      });
  return total;
}

}  // namespace trochoid::detail
