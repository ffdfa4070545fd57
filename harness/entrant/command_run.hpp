// One start of an outside solver: problems in, and what can be trusted of its output.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "harness/entrant/entrant.hpp"
#include "harness/files/problem_reader.hpp"

namespace trochoid::detail {

struct OutsideCommand {
  std::string text;
  /// To which the lengths that it gives are good.
  double tolerance = default_tolerance;
  /// Of the problem file that it gets.
  ProblemColumns columns = {.id = true};
};

struct CommandRun {
  /// One for each problem, unless the run failed. Then, those that it surely gave before that.
  std::vector<Reply> replies;
  /// Such as "it exited with status 3". Empty if all went well.
  std::string failure;
  bool timed_out = false;
  /// It had not read beyond this many problems, so the cause of a failure is among them.
  std::size_t problems_read = 0;
  double seconds = 0;
};

CommandRun run_command(const OutsideCommand& command, std::span<const Request> problems,
                       double timeout_seconds);

/// A run of one problem. It is posed twice over, because NumPy and its like read a table of one row
/// as a vector, and a script that then fails has nothing against this problem.
CommandRun run_alone(const OutsideCommand& command, const Request& problem, double timeout_seconds);

}  // namespace trochoid::detail
