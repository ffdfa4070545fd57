#include "harness/entrant/command_run.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "harness/core/text.hpp"
#include "harness/entrant/length.hpp"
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

Reply reply_in(const Answer& answer, const Problem& problem, double tolerance) {
  if (!answer.error.empty()) return {.kind = Reply::Kind::crash, .message = answer.error};
  if (!answer.refusal.empty()) return {Reply::Kind::refusal};
  if (const auto path = answer.path()) return Reply::of(Solution{Status::ok, *path});
  Reply reply = Reply::of(time_of(answer, problem, tolerance));
  if (answer.length && is_ground_length_instead(problem, *answer.length, tolerance))
    reply.message = "this length is over the ground, so name its column ground_length";
  return reply;
}

struct Reading {
  std::vector<Reply> replies;
  /// Why these are not the answers to all the problems, if they are not.
  std::string flaw;
  bool has_ids = false;
};

Reading read_replies(File output, std::span<const Problem> problems, double tolerance) {
  Reading reading;
  std::size_t rows = 0;
  try {
    ProblemReader reader(std::move(output), {}, ProblemReader::Kind::answers);
    reading.has_ids = reader.columns().id;
    while (const auto chunk = reader.next_chunk()) {
      for (const auto& [question, answer, solver] : reader.solutions(*chunk)) {
        if (!question.id.empty() && parse_number(question.id).value != static_cast<double>(rows)) {
          throw std::runtime_error(
              fmt::format("{}: id {} stands where {} belongs; rows must keep their order",
                          reader.csv().place(question.line), in_quotes(question.id), rows));
        }
        if (rows < problems.size())
          reading.replies.push_back(reply_in(answer, problems[rows], tolerance));
        ++rows;
      }
    }
    if (rows != problems.size())
      reading.flaw = fmt::format("it wrote {} rows for {} problems", rows, problems.size());
  } catch (const std::runtime_error& error) {
    reading.flaw = error.what();
  }
  return reading;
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

CommandRun run_command(const std::string& command, std::span<const Problem> problems,
                       double timeout_seconds, double tolerance) {
  ProcessRequest request{.arguments = {"/bin/sh", "-c", command},
                         .input = problem_file(problems),
                         .timeout_seconds = timeout_seconds};
  request.max_output_bytes *= 1 + problems.size() / 20'000;
  ProcessResult result = run_process(request);
  const bool cut = ends_mid_line(result.output);
  // Output beyond all measure is no answer, and would be slow to read.
  Reading reading = result.output.size() > request.max_output_bytes
                        ? Reading{{}, "it printed far too much"}
                        : read_replies(std::move(result.output), problems, tolerance);

  CommandRun run{std::move(reading.replies), "", result.timed_out, problems.size(), result.seconds};
  std::vector<Reply>& replies = run.replies;
  // As `trochoid solve` does, it may exit with 1 to say that it refused a problem.
  const bool ended_well =
      result.status == 0 || (result.status == 1 && any_reply_is(replies, Reply::Kind::refusal));
  if (ended_well && reading.flaw.empty()) return run;

  run.failure = result.failure.empty() ? reading.flaw : "it " + result.failure;
  // A program that failed after its last row gives no clue why. One that finished with rows too few
  // may have skipped any of them, and only ids would tell.
  if (replies.size() == problems.size() || (result.status == 0 && !reading.has_ids))
    replies.clear();
  if (cut && !replies.empty()) replies.pop_back();
  const auto unreadable = [](const Reply& reply) { return reply.kind == Reply::Kind::crash; };
  replies.erase(std::find_if(replies.begin(), replies.end(), unreadable), replies.end());
  // A program that opens its input anew leaves our position at zero.
  const std::size_t read = problems_within(request.input, result.input_read);
  if (result.input_read > 0 && read > replies.size()) run.problems_read = read;
  return run;
}

CommandRun run_alone(const std::string& command, const Problem& problem, double timeout_seconds,
                     double tolerance) {
  CommandRun run = run_command(command, std::array{problem, problem}, timeout_seconds, tolerance);
  run.replies.resize(run.failure.empty() ? 1 : 0);
  run.problems_read = 1;
  return run;
}

}  // namespace trochoid::detail
