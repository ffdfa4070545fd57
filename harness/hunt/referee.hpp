// The judge's finding on one reply, in the form in which the hunt keeps it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "harness/record/cause.hpp"
#include "harness/record/record.hpp"
#include "harness/shrink/moves.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::detail::hunting {

/// An error is mere rounding if a tolerance up to this one clears it.
inline constexpr double coarsest_rounding = 1e-3;

/// A problem that was put to the solver, and what came of it.
struct Probe : WrongAnswer {
  bool answered = false;
  /// Drawn as in the paper.
  bool on_paper = false;
  bool at_jump = false;
  std::optional<FaultKind> fault;
  Cause cause = Cause::not_asked;
  /// For mere rounding, a power of ten that clears it as the tolerance. Otherwise zero.
  double cleared_by = 0;
  /// The error as a share of what is allowed. The search climbs it while it is still under 1.
  double strain = 0;
  /// What went wrong, where the path and the time do not show it.
  std::string message;
  /// For a fault: the problems that were asked with it, and its place among them.
  std::shared_ptr<const std::vector<Problem>> batch;
  std::size_t place = 0;

  Geometry geometry() const { return {problem, best}; }
  bool is_gross() const { return fault && cleared_by == 0; }
  Tier tier() const;
};

class Referee {
 public:
  /// Throws std::invalid_argument for an unknown reference or a tolerance that is not above zero.
  Referee(Promise promise, const HuntOptions& options);

  Promise promise() const { return promise_; }
  /// With the best path that the solver promises, by the fast solvers.
  Geometry geometry_of(const Problem& problem) const;
  Probe rule_on(const Problem& problem, const Reply& reply) const;

 private:
  Promise promise_;
  double tolerance_;
  bool exhaustive_;
};

}  // namespace trochoid::detail::hunting
