// One start of a shell command: problems in, and what can be trusted of its output.
#include <unistd.h>

#include <algorithm>

#include "harness/entrant/program.hpp"
#include "harness/files/answer_file.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/system/process.hpp"

namespace trochoid::detail {
namespace {

std::string problem_file(ProblemColumns columns, std::span<const Record> records) {
  constexpr std::size_t usual_row_bytes = 200;
  columns.id = true;
  std::string csv = problem_header(columns) + '\n';
  csv.reserve(usual_row_bytes * records.size());
  const auto rows_of = [&](IndexRange block) {
    std::string rows;
    rows.reserve(usual_row_bytes * block.size());
    for (std::size_t i = block.begin; i < block.end; ++i) {
      append_request(rows, columns, std::to_string(i), records[i].request);
      rows += '\n';
    }
    return rows;
  };
  map_blocks({0, records.size()}, 512, rows_of, [&](const std::string& rows) { csv += rows; });
  return csv;
}

Reply::Kind kind_of_reply(const Record& record) { return record.reply.kind; }

// Buffered output stops anywhere, even within a number that still reads well.
bool ends_mid_line(const File& output) {
  char last = '\n';
  const auto size = static_cast<off_t>(output.size());
  return size > 0 && pread(output.descriptor(), &last, 1, size - 1) == 1 && last != '\n';
}

// The problems of which at least a part lies within the first `bytes` of their file.
std::size_t problems_within(std::string_view csv, std::size_t bytes) {
  const std::string_view part = csv.substr(0, bytes - 1);
  return static_cast<std::size_t>(std::count(part.begin(), part.end(), '\n'));
}

// How many replies of a run that failed are surely whole, and the answers to their own problems.
std::size_t trusted_replies(std::span<const Record> records, const AnswersRead& read,
                            const ProcessResult& result) {
  std::size_t count = read.count;
  // Problems without waypoints at the end were not refused, but never reached.
  while (read.in_waypoints && count > 0 && records[count - 1].reply.kind == Reply::Kind::refusal)
    --count;
  // A program that failed after its last row gives no clue why. One that finished with rows too few
  // may have skipped any of them, and only ids would tell.
  if (count == records.size() || (result.status == 0 && !read.has_ids)) return 0;
  if (count > 0 && (read.in_waypoints || ends_mid_line(result.output))) --count;
  const auto given = records.first(count);
  return std::ranges::find(given, Reply::Kind::unreadable, kind_of_reply) - given.begin();
}

ProgramRun run_command(const std::string& command, std::span<Record> records,
                       const ProblemColumns& columns, double timeout_seconds) {
  ProcessRequest request{.arguments = {"/bin/sh", "-c", command},
                         .input = problem_file(columns, records),
                         .timeout_seconds = timeout_seconds};
  // Enough for a few thousand waypoints of each of a thousand problems.
  request.max_output_bytes *=
      1 + std::min<std::size_t>(3, records.size() / 300) + records.size() / 20'000;
  const ProcessResult result = run_process(request);
  // Output beyond all measure is no answer, and would be slow to read.
  const AnswersRead read = result.output.size() > request.max_output_bytes
                               ? AnswersRead{0, "it printed far too much"}
                               : read_answers(result.output, records);

  ProgramRun run{read.count, "", result.timed_out, records.size(), result.seconds};
  // As `trochoid solve` does, it may exit with 1 to say that it refused a problem.
  const bool ended_well =
      result.status == 0 ||
      (result.status == 1 && std::ranges::count(records, Reply::Kind::refusal, kind_of_reply) > 0);
  if (ended_well && read.flaw.empty()) return run;

  run.failure = result.failure.empty() ? read.flaw : "it " + result.failure;
  run.answered = trusted_replies(records, read, result);
  for (Record& record : records.first(read.count).subspan(run.answered)) record.reply = {};
  // A program that opens its input anew leaves our position at zero.
  const std::size_t seen = problems_within(request.input, result.input_read);
  if (result.input_read > 0 && seen > run.answered) run.problems_read = seen;
  return run;
}

}  // namespace

StartProgram shell_command(std::string command) {
  return std::bind_front(run_command, std::move(command));
}

}  // namespace trochoid::detail
