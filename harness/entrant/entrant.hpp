// A solver as it comes: a function or a program, with paths or bare times, that may crash or hang.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "trochoid/harness/compare.hpp"

namespace trochoid::detail {

/// What came of putting one problem to an entrant.
struct Reply {
  enum class Kind : std::uint8_t {
    /// Nothing is known: the entrant ran out of starts, or was given up.
    not_asked,
    path,
    /// A time without a path. A length has been turned into one.
    time,
    /// It says that there is no path.
    refusal,
    /// It threw, died, or wrote what is no answer, on this very problem.
    crash,
    hang,
  };

  Kind kind = Kind::not_asked;
  Path path = {};
  /// For a path too.
  double time = 0;
  /// For a crash or a hang, such as "it crashed with signal 11 (Segmentation fault)". For a
  /// time, what may explain it if it is wrong.
  std::string message = {};

  static Reply of(const Solution& solution);
  /// No time, or an infinite one, is a refusal.
  static Reply of(std::optional<double> time);
};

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

  /// A reply for each problem. Threads may call it at once, and a program then takes turns.
  ///
  /// A program is started once, and twice more on the first call to learn its speed. When it fails,
  /// it is started again to find the problem and to answer the rest: twice if its output shows
  /// where it stopped, and otherwise about log2(problems) times. This call makes at most
  /// `most_starts`, and what is left then is `not_asked`.
  std::vector<Reply> answer(std::span<const Problem> problems,
                            std::uint64_t most_starts = unlimited) {
    std::vector<Reply> replies(problems.size());
    fill(problems, replies, most_starts);
    return replies;
  }

  virtual Effort effort() const = 0;

  /// Whether it has to be started, so that few large batches cost less than many small ones.
  virtual bool is_program() const { return false; }
  /// For a program: a batch beside which its start-up is small.
  virtual std::size_t batch_size() const { return 1000; }
  /// Caps `effort().starts`.
  virtual void limit_starts(std::uint64_t /*most*/) {}
  /// Zero once the cap is reached or the entrant is given up.
  virtual std::uint64_t starts_left() const { return unlimited; }
  /// What went wrong that no single problem explains, such as a command that answers nothing at
  /// all. Empty if nothing did.
  virtual std::string failure() const { return {}; }

 private:
  virtual void fill(std::span<const Problem> problems, std::span<Reply> replies,
                    std::uint64_t most_starts) = 0;

  std::string name_;
  Promise promise_;
  std::optional<DecisionTable> table_;
};

using Entrants = std::vector<std::unique_ptr<Entrant>>;

/// An exception is a crash on the one problem that caused it.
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
