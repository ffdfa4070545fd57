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

#include "harness/certify/reference.hpp"
#include "harness/entrant/entrant.hpp"

namespace trochoid::detail::exploring {

struct ContenderSettings {
  /// All that the page may say to choose it.
  std::string id;
  std::string label;
  /// The flags that choose it in `trochoid solve`, if any do.
  std::string flags;
  std::function<std::unique_ptr<Entrant>()> enter;
  std::string reference;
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

  /// Judges the first of some valid records that differ only in their poses, and drops the rest:
  /// all are answered, or one batch of a program's. Returns their best flights. Throws
  /// ContenderBusy, or std::runtime_error if a program is given up. Then it gets a fresh start,
  /// since the next question may be an easier one.
  std::vector<Segments> ask(Records& records);
  /// A program's last record is kept, because every pan and zoom asks again.
  Record ask_one(const Request& request);

 private:
  std::unique_lock<std::recursive_timed_mutex> take_turn();
  std::size_t ask_program(std::span<Record> records);

  ContenderSettings settings_;
  std::unique_ptr<Entrant> entrant_;
  Reference reference_;
  Rules rules_;
  bool is_program_;
  std::recursive_timed_mutex turn_;
  std::optional<Record> last_;
};

}  // namespace trochoid::detail::exploring
