// A solver as it comes: a function, a plugin or a command, with paths or bare times, that may crash
// or hang.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "harness/judge/judge.hpp"
#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {

struct ProblemColumns;

/// What an entrant's answers have cost so far.
struct Effort {
  /// Of its command, failed ones included. Other entrants have none.
  std::uint64_t starts = 0;
  /// For one start.
  double startup_seconds = 0;
  /// Spent on `timed_problems`, without start-up, and summed over threads.
  double solving_seconds = 0;
  std::uint64_t timed_problems = 0;

  double seconds_each() const {
    return timed_problems == 0 ? 0 : solving_seconds / static_cast<double>(timed_problems);
  }
};

/// When an entrant is to leave the rest of a call unanswered.
struct Patience {
  /// Each crash or hang of a program costs starts. This many may be tracked down, once it has
  /// answered anything. Without a limit, a program that fails too often is given up.
  std::optional<std::uint64_t> failures = {};
  std::optional<std::chrono::steady_clock::time_point> deadline = {};
};

class Entrant {
 public:
  Entrant(std::string name, Promise promise, std::shared_ptr<const SectorTable> table = {})
      : name_(std::move(name)), promise_(promise), table_(std::move(table)) {}
  Entrant(const Entrant&) = delete;
  Entrant& operator=(const Entrant&) = delete;
  virtual ~Entrant() = default;

  const std::string& name() const { return name_; }
  void rename(std::string name) { name_ = std::move(name); }
  Promise promise() const { return promise_; }
  Rules rules(double tolerance) const { return {promise_, table_, tolerance}; }

  /// Gives valid records their replies, from the first on, and returns how many it got to. Threads
  /// may call it at once, and a program then takes turns.
  virtual std::size_t answer(std::span<Record> records, const Patience& patience) = 0;

  /// The seconds that it takes over valid problems, solved one at a time on one thread, or nothing
  /// if it fails. All but a command also fill `each`, as `clock_calls` does.
  virtual std::optional<double> seconds_for(std::span<const Problem> problems,
                                            std::span<double> each) = 0;

  /// Whether it runs in another process, so that few large calls cost less than many small ones.
  virtual bool is_program() const { return false; }
  /// Whether it is started for each call, and its times include reading and writing.
  virtual bool is_command() const { return false; }
  /// How many records are worth bringing at once. A call with more is cut into such batches.
  virtual std::size_t batch_size() const { return 128; }
  /// Before it is asked: the columns that a program is to get, if requests may have further terms.
  virtual void pose_with(const ProblemColumns& /*columns*/) {}

  virtual Effort effort() const = 0;
  /// It will answer nothing more.
  virtual bool is_given_up() const { return false; }
  /// What went wrong that no single problem explains, such as a command that answers nothing at
  /// all. Empty if nothing did.
  virtual std::string failure() const = 0;

 private:
  std::string name_;
  Promise promise_;
  std::shared_ptr<const SectorTable> table_;
};

using Entrants = std::vector<std::unique_ptr<Entrant>>;

/// An exception is a crash on the one problem that caused it. Only a solver with `solve_request` is
/// asked what goes beyond the paper's problem.
std::unique_ptr<Entrant> make_entrant(const AnySolver& solver);
std::unique_ptr<Entrant> function_entrant(std::string name, Promise promise,
                                          std::function<Reply(const Problem&)> reply_to);

}  // namespace trochoid::detail
