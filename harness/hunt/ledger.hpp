#pragma once

#include <span>
#include <vector>

#include "harness/core/parallel.hpp"
#include "harness/hunt/features.hpp"
#include "harness/hunt/referee.hpp"

namespace trochoid::detail::hunting {

/// `make(i)` for each i below `count`, on all cores.
template <class Make>
auto make_in_parallel(std::size_t count, const Make& make) {
  std::vector<decltype(make(count))> made(count);
  const auto fill = [&](IndexRange block) {
    for (std::size_t i = block.begin; i < block.end; ++i) made[i] = make(i);
    return true;
  };
  map_blocks({0, count}, 1 + count / 256, fill, [](bool) {});
  return made;
}

/// Puts rounds of problems to an entrant, and keeps what it got wrong.
class Ledger {
 public:
  Ledger(Entrant& entrant, const HuntOptions& options);

  /// A probe for each problem. Invalid problems are not asked. If a program fails, it is started
  /// again while more than `starts_to_keep` are left.
  std::vector<Probe> ask(std::span<const Problem> problems, std::uint64_t starts_to_keep);

  std::uint64_t starts_left() const { return entrant_.starts_left(); }
  /// Whether each such failure costs starts, so that only a few can be had.
  bool is_costly(std::optional<FaultKind> kind) const {
    return entrant_.is_program() && (kind == FaultKind::crash || kind == FaultKind::hang);
  }

  /// Chance for one item of the current round. It does not depend on which thread draws it.
  SeededChoices choices(std::uint64_t item) const;

  Anatomy anatomy(const Problem& problem) const { return {problem, referee_.best_path(problem)}; }
  const Referee& referee() const { return referee_; }
  const Features& features() const { return features_; }

  /// In the order in which they were found.
  const std::vector<Probe>& failures() const { return failures_; }
  /// The counts of problems and of losses at jumps.
  const HuntReport& totals() const { return totals_; }

 private:
  std::vector<Reply> replies_to(std::span<const Problem> problems, std::uint64_t starts_to_keep);
  bool resembles_crashes(const Problem& problem) const;
  void record(const Probe& probe);

  Entrant& entrant_;
  Referee referee_;
  Features features_;
  HuntReport totals_;
  std::vector<Probe> failures_;
  /// What is odd about every problem on which a program has crashed or hung.
  std::optional<std::vector<Oddity>> common_to_crashes_;
  std::uint64_t round_ = 0;
};

/// The characters that its numbers take to print.
std::size_t printed_length(const Problem& problem);

}  // namespace trochoid::detail::hunting
