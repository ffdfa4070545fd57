#include "harness/entrant/command_run.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "harness/entrant/command_output.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/system/process.hpp"

namespace trochoid::detail {
namespace {

std::string problem_file(ProblemColumns columns, std::span<const Request> problems) {
  std::string csv = problem_header(columns) + '\n';
  for (std::size_t i = 0; i < problems.size(); ++i) {
    append_request(csv, columns, std::to_string(i), problems[i]);
    csv += '\n';
  }
  return csv;
}

bool any_reply_is(std::span<const Reply> replies, Reply::Kind kind) {
  return std::any_of(replies.begin(), replies.end(),
                     [&](const Reply& reply) { return reply.kind == kind; });
}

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

}  // namespace

CommandRun run_command(const OutsideCommand& command, std::span<const Request> problems,
                       double timeout_seconds) {
  ProcessRequest request{.arguments = {"/bin/sh", "-c", command.text},
                         .input = problem_file(command.columns, problems),
                         .timeout_seconds = timeout_seconds};
  // Enough for a few thousand waypoints of each of a thousand problems.
  request.max_output_bytes *=
      1 + std::min<std::size_t>(3, problems.size() / 300) + problems.size() / 20'000;
  ProcessResult result = run_process(request);
  const bool cut = ends_mid_line(result.output);
  // Output beyond all measure is no answer, and would be slow to read.
  Reading reading = result.output.size() > request.max_output_bytes
                        ? Reading{{}, "it printed far too much"}
                        : read_replies(result.output, problems, command.tolerance);

  CommandRun run{std::move(reading.replies), "", result.timed_out, problems.size(), result.seconds};
  std::vector<Reply>& replies = run.replies;
  // As `trochoid solve` does, it may exit with 1 to say that it refused a problem.
  const bool ended_well =
      result.status == 0 || (result.status == 1 && any_reply_is(replies, Reply::Kind::refusal));
  if (ended_well && reading.flaw.empty()) return run;

  run.failure = result.failure.empty() ? reading.flaw : "it " + result.failure;
  // A program that failed after its last row gives no clue why. One that finished with rows too few
  // may have skipped any of them, and only ids would tell.
  if (reading.in_waypoints) {
    // Problems without rows at the end were not refused, but never reached.
    while (!replies.empty() && replies.back().kind == Reply::Kind::refusal) replies.pop_back();
  }
  if (replies.size() == problems.size() || (result.status == 0 && !reading.has_ids))
    replies.clear();
  if ((cut || reading.in_waypoints) && !replies.empty()) replies.pop_back();
  const auto unreadable = [](const Reply& reply) { return reply.kind == Reply::Kind::unreadable; };
  replies.erase(std::find_if(replies.begin(), replies.end(), unreadable), replies.end());
  // A program that opens its input anew leaves our position at zero.
  const std::size_t read = problems_within(request.input, result.input_read);
  if (result.input_read > 0 && read > replies.size()) run.problems_read = read;
  return run;
}

CommandRun run_alone(const OutsideCommand& command, const Request& problem,
                     double timeout_seconds) {
  CommandRun run = run_command(command, std::array{problem, problem}, timeout_seconds);
  run.replies.resize(run.failure.empty() ? 1 : 0);
  run.problems_read = 1;
  return run;
}

}  // namespace trochoid::detail
