#include "harness/hunt/referee.hpp"

#include <cmath>
#include <stdexcept>

#include "harness/judge/best_flight.hpp"
#include "harness/judge/judge.hpp"
#include "harness/samplers/portable.hpp"
#include "harness/samplers/range.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/exhaustive.hpp"

namespace trochoid::detail::hunting {
namespace {

// With half of it to spare, since another hunt will find errors a little greater.
template <class Clears>
double tolerance_that_clears(double tolerance, double strain, const Clears& clears) {
  const auto power_above = [](double x) {
    return power_of_ten(static_cast<int>(std::ceil(std::log10(x))));
  };
  if (2 * tolerance * strain < coarsest_rounding) {
    if (const double guess = power_above(2 * tolerance * strain); clears(guess / 2)) return guess;
  }
  if (tolerance >= coarsest_rounding || !clears(coarsest_rounding)) return 0;
  // At a jump the error is a whole loop, and says nothing of how near the jump is.
  double enough = power_above(2 * tolerance);
  while (enough < coarsest_rounding && !clears(enough / 2)) enough = power_above(2 * enough);
  return enough;
}

}  // namespace

Tier Probe::tier() const {
  if (cleared_by > 0) return Tier::rounding;
  return Extremes(problem).any() ? Tier::extreme : Tier::everyday;
}

Referee::Referee(Promise promise, const HuntOptions& options)
    : promise_(promise),
      tolerance_(options.tolerance),
      exhaustive_(options.reference == "exhaustive") {
  if (!exhaustive_ && options.reference != "direct")
    throw std::invalid_argument("the reference of a hunt is direct or exhaustive");
  if (!(tolerance_ > 0 && std::isfinite(tolerance_)))
    throw std::invalid_argument("the tolerance must be a number above zero");
}

Geometry Referee::geometry_of(const Problem& problem) const {
  return {problem,
          promise_ == Promise::best_of_four ? best_of_four(problem) : solve_direct(problem).path};
}

Probe Referee::rule_on(const Problem& problem, const Reply& reply) const {
  Probe probe;
  probe.problem = problem;
  probe.answered = reply.kind != Reply::Kind::not_asked;
  if (!probe.answered) return probe;
  const Path optimum = (exhaustive_ ? solve_exhaustive(problem) : solve_direct(problem)).path;
  const Request request{problem};
  const Segments reference = optimum;
  const auto judged_at = [&](double tolerance) {
    return judge_reply(request, reply, reference, {promise_, {}, tolerance});
  };
  const Finding finding = judged_at(tolerance_);
  probe.best = finding.best.value_or(optimum);
  probe.path = reply.segments.as_path();
  if (reply.kind == Reply::Kind::path || reply.kind == Reply::Kind::waypoints)
    probe.time = reply.amount;
  if (reply.is_bare_number() || reply.kind == Reply::Kind::untimed_waypoints)
    probe.time = finding.time;
  probe.at_jump = finding.cause == Cause::at_jump;
  probe.cause = finding.cause;
  probe.cost = finding.cost;
  probe.strain = finding.error_share;
  if (!is_fault(finding.cause, promise_)) return probe;

  probe.fault = fault_kind_of(finding.cause);
  // Without the trace that Python adds.
  if (reply.kind != Reply::Kind::refusal)
    probe.message = reply.message.substr(0, reply.message.find("\n\nAt:"));
  if (probe.fault == FaultKind::invalid_path &&
      (!probe.path || finding.cause != Cause::invalid_path))
    probe.message = detail::describe(Record{.request = request, .reply = reply, .finding = finding},
                                     tolerance_);
  if (!probe.time) return probe;
  probe.cleared_by = tolerance_that_clears(tolerance_, finding.error_share, [&](double tolerance) {
    return !is_fault(judged_at(tolerance).cause, promise_);
  });
  // A path that misses by rounding may be a needless loop as well, which is what matters.
  if (probe.is_gross() && probe.fault == FaultKind::invalid_path &&
      probe.cost < coarsest_rounding) {
    const Finding coarse = judged_at(coarsest_rounding);
    if (coarse.cause != finding.cause && is_fault(coarse.cause, promise_)) {
      probe.fault = fault_kind_of(coarse.cause);
      probe.cost = coarse.cost;
      probe.message.clear();
    }
  }
  return probe;
}

}  // namespace trochoid::detail::hunting
