#include "harness/certify/row.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "harness/csv/csv_writer.hpp"
#include "harness/entrant/length.hpp"
#include "harness/files/problem_writer.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {
namespace {

struct RowCertificate {
  std::optional<double> lower_bound;
  std::string_view reason;
  bool certified = false;
  std::string complaint = {};

  static RowCertificate of(const Certificate& certificate) {
    return {certificate.lower_bound, name(certificate.reason), certificate.certified()};
  }
};

CertifiedRow completed(std::string solution, RowCertificate certificate) {
  solution.back() = ',';
  // An infinite bound is written too, as inf.
  if (certificate.lower_bound) solution += fmt::format("{}", *certificate.lower_bound);
  append_row(solution, "", certificate.certified ? "yes" : "no", certificate.reason);
  return {std::move(solution), certificate.reason, certificate.certified,
          std::move(certificate.complaint)};
}

RowCertificate bad_problem(const RowFault& fault) {
  return {std::nullopt, name(Certificate::Reason::bad_problem), false, fault.message};
}

RowCertificate unreadable(const Request& request, std::string complaint) {
  return {certify(request, Flight{}).lower_bound, "unreadable", false, std::move(complaint)};
}

// A length over the ground is turned into a time by the paper's solvers.
std::optional<double> stated_time(const SolutionRow& row) {
  const Answer& answer = row.answer;
  const Request& request = row.question.request;
  if (row.question.fault || (!answer.length && !answer.ground_length)) return answer.time;
  if (answer.ground_length && !is_papers_problem(request)) return std::nullopt;
  return time_of(answer, request.problem, default_tolerance);
}

RowCertificate certify_answer(const SolutionRow& row, std::optional<double> time,
                              const CsvReader& file) {
  const Answer& answer = row.answer;
  const Request& request = row.question.request;
  if (row.question.fault) return bad_problem(*row.question.fault);
  if (!answer.error.empty()) return unreadable(request, answer.error);
  if (!answer.refusal.empty()) {
    const bool out_of_reach = answer.refusal == name(Status::wind_too_strong);
    return RowCertificate::of(
        certify(request, Flight{out_of_reach ? Status::wind_too_strong : Status::no_path, {}}));
  }
  if (answer.segments.empty()) {
    if (time) return RowCertificate::of(certify(request, *time));
    return unreadable(request,
                      file.place(row.question.line) +
                          ": beyond the paper's problem, a ground length does not tell the time");
  }

  const Flight flight{Status::ok, {request.problem, answer.segments}};
  const Certificate certificate = certify(request, flight);
  const double sum = flight.trajectory.time();
  const double allowed =
      default_tolerance * (sum + request.problem.radius / request.problem.airspeed);
  if (certificate.certified() && std::abs(time.value_or(sum) - sum) > allowed)
    return {certificate.lower_bound, "wrong_time"};
  return RowCertificate::of(certificate);
}

}  // namespace

std::string certified_header(ProblemColumns columns) {
  std::string header = solution_header(columns);
  header.back() = ',';
  return header + "lower_bound,certified,reason\n";
}

CertifiedRow certified_solution(ProblemColumns columns, const ProblemRow& row,
                                std::string_view solver, const Flight& flight) {
  std::string csv;
  append_solution(csv, columns, row, solver, flight);
  return completed(std::move(csv), row.fault ? bad_problem(*row.fault)
                                             : RowCertificate::of(certify(row.request, flight)));
}

CertifiedRow certified_answer(const ProblemReader& reader, const SolutionRow& row) {
  const auto& [question, answer, solver] = row;
  AnswerCells cells{
      solver, name(Status::ok), {question.request.problem, answer.segments}, stated_time(row)};
  RowCertificate certificate = certify_answer(row, cells.time, reader.csv());
  if (!cells.time && !answer.segments.empty()) cells.time = cells.trajectory.time();
  if (!certificate.complaint.empty())
    cells.status = question.fault ? question.fault->status : certificate.reason;
  if (!answer.refusal.empty()) cells.status = answer.refusal;
  std::string csv;
  append_answer(csv, reader.columns(), question, cells);
  return completed(std::move(csv), std::move(certificate));
}

}  // namespace trochoid::detail
