#pragma once

#include <span>
#include <vector>

#include "harness/hunt/in_parallel.hpp"
#include "harness/hunt/rationing.hpp"

namespace trochoid::detail::hunting {

/// The parts of a round, each with chance of its own.
enum class Stream : std::uint8_t { plain, hardened, near, typed, border, round_number, own, climb };

/// Puts rounds of problems to an entrant, and keeps what it got wrong.
class Ledger {
 public:
  Ledger(Entrant& entrant, const HuntOptions& options);

  /// A probe for each problem. Invalid problems are not asked. If a program fails, it is started
  /// again while more than `starts_to_keep` are left.
  std::vector<Probe> ask(std::span<const Problem> problems, std::uint64_t starts_to_keep);
  /// The same for problems drawn as in the paper, which show how rare a fault is.
  std::vector<Probe> ask_as_paper(std::span<const Problem> problems, std::uint64_t starts_to_keep);
  /// The same in the order given, and with all the starts that are left.
  std::vector<Probe> ask_until_spent(std::span<const Problem> problems);

  Promise promise() const { return entrant_.promise(); }
  bool still_air() const { return totals_.options.still_air; }
  std::uint64_t starts_left() const { return entrant_.starts_left(); }
  /// Whether each such failure costs starts, so that only a few can be had.
  bool is_costly(std::optional<FaultKind> kind) const {
    return entrant_.is_program() && (kind == FaultKind::crash || kind == FaultKind::hang);
  }

  /// Chance for one item of the current round. It does not depend on which thread draws it.
  SeededChoices choices(Stream stream, std::uint64_t item) const;

  Anatomy anatomy(const Problem& problem) const { return {problem, referee_.best_path(problem)}; }
  const Features& features() const { return features_; }

  /// In the order in which they were found.
  const std::vector<Probe>& failures() const { return failures_; }
  /// The counts of problems and of losses at jumps.
  const HuntReport& totals() const { return totals_; }

 private:
  template <class Answer>
  std::vector<Probe> ask_through(std::span<const Problem> problems, const Answer& answer);
  std::vector<Reply> function_replies(std::span<const Problem> problems);
  void record(const Probe& probe);

  Entrant& entrant_;
  Referee referee_;
  Features features_;
  Rationing rationing_{entrant_, referee_, features_};
  HuntReport totals_;
  std::vector<Probe> failures_;
  std::uint64_t round_ = 0;
};

/// The characters that its numbers take to print.
std::size_t printed_length(const Problem& problem);

}  // namespace trochoid::detail::hunting
