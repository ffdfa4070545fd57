// Judging one reply in a hunt, which seeks out the very places where judging is hardest.
#pragma once

#include <optional>

#include "harness/entrant/entrant.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail::hunting {

/// A problem that was put to the entrant, and what came of it.
struct Probe : WrongAnswer {
  bool answered = false;
  /// Drawn as in the paper.
  bool on_paper = false;
  std::optional<FaultKind> fault;
  /// The time is wrong, but the optimum jumps within the tolerance of this goal.
  bool at_jump = false;
  /// The error as a share of what is allowed. The hunt climbs it while it is still under 1.
  double strain = 0;
  std::string message;
};

class Referee {
 public:
  /// Throws std::invalid_argument for an unknown reference or a tolerance that is not above zero.
  Referee(Promise promise, const HuntOptions& options);

  /// The best path that the entrant promises, by the fast solvers.
  Path best_path(const Problem& problem) const;

  Probe rule_on(const Problem& problem, const Reply& reply) const;

 private:
  Promise promise_;
  double tolerance_;
  bool exhaustive_;
};

}  // namespace trochoid::detail::hunting
