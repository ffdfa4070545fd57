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

Audited verify_block(Block& block, const Reference& reference, double tolerance) {
  Audited audited;
  reference.judge(block.records, {.tolerance = tolerance});
  for (const Record& record : block.records) {
    audited.tally.count_in(record);
    if (is_unremarkable(record.finding.cause)) continue;
    append_row(audited.csv, record.index, record.id, name(record.finding.cause),
               record.fault ? record.fault->message : describe(record, tolerance));
  }
  return audited;
}

void certify_row(const CertifyJob& job, Record& record, Audited& into) {
  const Certificate certificate = certify_record(record);
  ++into.tally.count(record.finding.cause);
  ++into.tally.reasons[std::string(name(certificate.reason))];
  if (record.fault) into.complaints.push_back(record.fault->message);
  if (record.finding.cause == Cause::unreadable) {
    const bool has_place = record.reply.kind == Reply::Kind::unreadable || job.reader == nullptr;
    into.complaints.push_back((has_place ? "" : job.reader->csv().place(record.index) + ": ") +
                              describe(record));
  }
  if (!job.csv && certificate.certified()) return;

  std::string csv;
  append_solution(csv, job.columns(), record, record.solver);
  csv.back() = ',';
  // An infinite bound is written too, as inf.
  if (!record.fault) csv += fmt::format("{}", certificate.lower_bound);
  append_row(csv, "", certificate.certified() ? "yes" : "no", name(certificate.reason));
  into.csv += csv;
  if (!certificate.certified()) into.tally.keep_uncertified(record.index, std::move(csv));
}

Audited certify_block(const CertifyJob& job, Block& block) {
  const bool has_answers = job.reader != nullptr && job.reader->has_answers();
  if (!has_answers) solve_records(block.records, job.solver);
  Audited audited;
  for (Record& record : block.records) {
    if (!has_answers) record.solver = job.solver.name;
    if (job.reader == nullptr) record.id = fmt::format("{}-{}", job.name, record.index);
    certify_row(job, record, audited);
  }
  return audited;
}

}  // namespace

Tally verify_rows(const Source& source, const Reference& reference, double tolerance,
                  const TextSink& csv) {
  Tally total;
  fold(
      "verify", source, [&](Block& block) { return verify_block(block, reference, tolerance); },
      [&](const Audited& part) {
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
  fold(
      "certify " + job.name, source, [&](Block& block) { return certify_block(job, block); },
      [&](const Audited& part) {
        total.add(part.tally);
        if (job.csv) job.csv(part.csv);
        std::ranges::for_each(part.complaints, job.complaint);
      });
  return total;
}

}  // namespace trochoid::detail
