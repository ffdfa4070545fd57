// A solver that the page may put beside the optimum.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "harness/entrant/entrant.hpp"
#include "harness/judge/judge.hpp"

namespace trochoid::detail::exploring {

struct ContenderSettings {
  /// All that the page may say to choose it.
  std::string id;
  std::string label;
  /// The flags that choose it in `trochoid solve`, if any do.
  std::string flags;
  std::function<std::unique_ptr<Entrant>()> enter;
  Solver reference;
  double tolerance = default_tolerance;
  /// It is not asked about a problem with wind.
  bool still_air = false;
};

/// A program is still at work on another question.
class ContenderBusy : public std::runtime_error {
 public:
  ContenderBusy() : std::runtime_error("the solver is busy") {}
};

/// Threads may use it at once.
class Contender {
 public:
  explicit Contender(ContenderSettings settings);

  const ContenderSettings& settings() const { return settings_; }
  const Rules& rules() const { return rules_; }
  bool is_program() const { return is_program_; }

  /// Replies to the first of some valid requests that differ only in their poses: all of them, or
  /// as many as a program can answer soon. Throws ContenderBusy, or std::runtime_error if a program
  /// fails too often. Then it gets a fresh start, since the next question may be an easier one.
  std::vector<Reply> ask(std::span<const Request> requests);
  /// A program's last reply is kept, because every pan and zoom asks again.
  Reply ask_one(const Request& request);

  Flight reference(const Request& request) const {
    return reference_flight(request, settings_.reference);
  }

 private:
  std::unique_lock<std::recursive_timed_mutex> take_turn();

  ContenderSettings settings_;
  std::unique_ptr<Entrant> entrant_;
  Rules rules_;
  bool is_program_;
  std::recursive_timed_mutex turn_;
  std::optional<std::pair<Request, Reply>> last_;
};

}  // namespace trochoid::detail::exploring
