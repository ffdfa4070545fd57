#include "harness/hunt/referee.hpp"

#include <stdexcept>

#include "harness/judge/judge.hpp"
#include "solvers/tolerance.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/exhaustive.hpp"

namespace trochoid::detail::hunting {

Referee::Referee(Promise promise, const HuntOptions& options)
    : promise_(promise),
      tolerance_(options.tolerance),
      exhaustive_(options.reference == "exhaustive") {
  if (!exhaustive_ && options.reference != "direct")
    throw std::invalid_argument("the reference of a hunt is direct or exhaustive");
  if (!(tolerance_ > 0 && tolerance_ < infinity))
    throw std::invalid_argument("the tolerance must be a number above zero");
}

Path Referee::best_path(const Problem& problem) const {
  return promise_ == Promise::best_of_four ? best_of_four(problem) : solve_direct(problem).path;
}

Probe Referee::rule_on(const Problem& problem, const Reply& reply) const {
  Probe probe;
  probe.problem = problem;
  probe.answered = reply.kind != Reply::Kind::not_asked;
  if (!probe.answered) return probe;
  const Path optimum = (exhaustive_ ? solve_exhaustive(problem) : solve_direct(problem)).path;
  const Finding finding =
      judge_reply({problem}, reply, {Status::ok, {problem, optimum}}, {promise_, {}, tolerance_});
  probe.best = finding.best.as_path().value_or(optimum);
  probe.path = reply.trajectory.as_path();
  if (probe.path || reply.kind == Reply::Kind::time || reply.kind == Reply::Kind::waypoints)
    probe.time = reply.time;
  if (is_fault(finding.cause, promise_)) probe.fault = fault_kind_of(finding.cause);
  probe.at_jump = finding.cause == Cause::at_jump;
  probe.cost = finding.cost;
  probe.strain = finding.strain;
  // Without the trace that Python adds.
  if (is_mishap(finding.cause))
    probe.message = reply.message.substr(0, reply.message.find("\n\nAt:"));
  return probe;
}

}  // namespace trochoid::detail::hunting
