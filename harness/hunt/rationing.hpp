// A crash takes the rest of its batch with it, and finding it takes many of a program's few starts.
// So after the first, problems unlike those that crashed are asked first, and other faults can
// still be found.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "harness/hunt/features.hpp"
#include "harness/hunt/referee.hpp"

namespace trochoid::detail::hunting {

/// The first round of hard problems is small, since a crash is cheaper to find in it.
inline constexpr std::size_t opening_count = 2000;

class Rationing {
 public:
  Rationing(Entrant& program, const Referee& referee, const Features& features)
      : program_(program), referee_(referee), features_(features) {}

  /// A reply for each problem. It starts the program once, and again while more than
  /// `starts_to_keep` are left.
  std::vector<Reply> answer(std::span<const Problem> problems, std::uint64_t starts_to_keep);

 private:
  /// Before any crash, how many oddities each problem has. After it, how many of the suspects.
  std::vector<std::size_t> risks_of(std::span<const Problem> problems) const;
  /// Asks those that have no reply yet, up to `most_risk`, the least risky first.
  void ask_rest(std::span<const Problem> problems, std::span<const std::size_t> risks,
                std::size_t most_risk, std::uint64_t most_starts, std::span<Reply> replies);
  void learn_from_crash(const Problem& problem);

  Entrant& program_;
  const Referee& referee_;
  const Features& features_;
  /// What is odd about every problem on which it has crashed or hung.
  std::optional<std::vector<Oddity>> suspects_;
};

}  // namespace trochoid::detail::hunting
