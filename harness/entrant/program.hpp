// Entrants that have to be started, and that can fail as a whole.
#pragma once

#include "harness/entrant/entrant.hpp"
#include "harness/files/problem_reader.hpp"

namespace trochoid::detail {

/// What can be trusted of one start.
struct ProgramRun {
  /// All the records got their replies, unless it failed. Then, those that it surely gave before.
  std::size_t answered = 0;
  /// Such as "it exited with status 3". Empty if all went well.
  std::string failure = {};
  bool timed_out = false;
  /// It had not read beyond this many problems, so the cause of a failure is among them.
  std::size_t problems_read = 0;
  double seconds = 0;
};

/// Starts the program on these records, posed with these columns, for at most so many seconds.
using StartProgram = std::function<ProgramRun(std::span<Record>, const ProblemColumns&, double)>;

/// As `Entrant::seconds_for`, by the program's own clock.
using ClockProgram =
    std::function<std::optional<double>(std::span<const Problem>, std::span<double>)>;

/// The program has `timeout_seconds` to start and to answer one problem. Without a clock of its
/// own, it is a command, which is timed from outside.
std::unique_ptr<Entrant> program_entrant(std::string name, Promise promise, StartProgram start,
                                         double timeout_seconds, ClockProgram clock = {});

/// A shell command that reads a problem file on standard input and writes its answers.
StartProgram shell_command(std::string command);

}  // namespace trochoid::detail
