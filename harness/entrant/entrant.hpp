// A solver as it comes: a function or a program, with paths or bare times, that may crash or hang.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "harness/entrant/reply.hpp"
#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {

struct ProblemColumns;

/// What an entrant's answers have cost so far.
struct Effort {
  /// Of its program, failed ones included. A function has none.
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

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

class Entrant {
 public:
  Entrant(std::string name, Promise promise, const std::optional<DecisionTable>& table = {})
      : name_(std::move(name)), promise_(promise), table_(table) {}
  Entrant(const Entrant&) = delete;
  Entrant& operator=(const Entrant&) = delete;
  virtual ~Entrant() = default;

  const std::string& name() const { return name_; }
  Promise promise() const { return promise_; }
  const std::optional<DecisionTable>& table() const { return table_; }

  /// A reply for each valid request. Threads may call it at once, and a program then takes turns.
  ///
  /// A program is started once, and twice more on the first call to learn its speed. When it fails,
  /// it is started again to find the problem and to answer the rest: twice if its output shows
  /// where it stopped, and otherwise about log2(problems) times. This call makes at most
  /// `most_starts`, and what is left then is `not_asked`.
  std::vector<Reply> answer(std::span<const Request> requests,
                            std::uint64_t most_starts = unlimited) {
    std::vector<Reply> replies(requests.size());
    fill(requests, replies, most_starts);
    return replies;
  }

  std::vector<Reply> answer(std::span<const Problem> problems,
                            std::uint64_t most_starts = unlimited) {
    std::vector<Request> requests(problems.size());
    for (std::size_t i = 0; i < problems.size(); ++i) requests[i].problem = problems[i];
    return answer(requests, most_starts);
  }

  virtual Effort effort() const = 0;

  /// Before it is asked: the columns that a program is to get, if requests may have further terms.
  virtual void pose_with(const ProblemColumns& /*columns*/) {}

  /// Whether it has to be started, so that few large batches cost less than many small ones.
  virtual bool is_program() const { return false; }
  /// For a program: a batch beside which its start-up is small.
  virtual std::size_t batch_size() const { return 1000; }
  /// For a caller that rations a program's failures itself. From now on a call returns once it has
  /// looked into one failed run, or at the deadline, and what is left then is `not_asked`.
  virtual void ration(std::chrono::steady_clock::time_point /*deadline*/) {}
  /// Caps `effort().starts`.
  virtual void limit_starts(std::uint64_t /*most*/) {}
  /// Zero once the cap is reached or the entrant is given up.
  virtual std::uint64_t starts_left() const { return unlimited; }
  /// What went wrong that no single problem explains, such as a command that answers nothing at
  /// all. Empty if nothing did.
  virtual std::string failure() const { return {}; }

 private:
  virtual void fill(std::span<const Request> requests, std::span<Reply> replies,
                    std::uint64_t most_starts) = 0;

  std::string name_;
  Promise promise_;
  std::optional<DecisionTable> table_;
};

using Entrants = std::vector<std::unique_ptr<Entrant>>;

/// An exception is a crash on the one problem that caused it. Only a solver with `solve_request` is
/// asked what goes beyond the paper's problem.
std::unique_ptr<Entrant> make_entrant(const AnySolver& solver);
std::unique_ptr<Entrant> function_entrant(std::string name, Promise promise,
                                          std::function<Reply(const Problem&)> reply_to);

/// A shell command that reads a problem file on standard input and writes a solution file. It has
/// `timeout_seconds` to start and to answer one problem. Lengths that it gives are good to
/// `tolerance`.
std::unique_ptr<Entrant> command_entrant(std::string name, std::string command, Promise promise,
                                         double timeout_seconds,
                                         double tolerance = default_tolerance);

}  // namespace trochoid::detail
