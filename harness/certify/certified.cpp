#include "harness/certify/certified.hpp"

#include <cmath>
#include <limits>

#include "harness/certify/proof.hpp"

namespace trochoid {
namespace detail {
namespace {

using Reason = Certificate::Reason;

// The judge found nothing sooner, by the word of a solver. Now that is put to the proof.
Certified certify_path(const Request& request, const Trajectory& path) {
  const Proved proved = prove_path(request, path.segments(), request);
  const double bound = proved.lower_bound;
  if (proved.optimal) return {Cause::optimal, {bound, Reason::optimal}};
  if (request.within > 0) {
    Request exact = request;
    exact.within = 0;
    if (prove_path(request, path.segments(), exact).optimal)
      return {Cause::optimal, {bound, Reason::beats_exact}};
  }
  // The search owes nothing to the judge's reference, and so can overrule it.
  const bool beaten = proved.saw_sooner && request.within == 0 &&
                      path.time() - bound > 100 * time_allowance(request, path.segments());
  const Cause cause = beaten ? Cause::slower : Cause::unsettled;
  return {cause, {bound, row_of(cause).reason}};
}

}  // namespace

Certified certify_reply(const Request& request, const Reply& reply) {
  if (validate_request(request) != Status::ok) {
    return {reply.kind == Reply::Kind::refusal ? Cause::refused : Cause::bad_problem,
            {0, Reason::bad_problem}};
  }
  const Flight reference = reference_flight(request);
  Cause cause = judge_reply(request, reply, reference).cause;
  if (cause == Cause::optimal && reply.kind == Reply::Kind::path)
    return certify_path(request, reply.trajectory);

  const Proved proved =
      prove_up_to(request, reference.ok() ? reference.trajectory.time()
                                          : std::numeric_limits<double>::infinity());
  if (cause == Cause::refused && std::isfinite(proved.lower_bound))
    cause = proved.saw_sooner && request.within == 0 ? Cause::unsolved : Cause::unsettled;
  Reason reason = row_of(cause).reason;
  if (reply.kind == Reply::Kind::time && reason == Reason::optimal) reason = Reason::time_only;
  if (reply.kind == Reply::Kind::time && reason == Reason::slower) reason = Reason::too_slow;
  return {cause, {proved.lower_bound, reason}};
}

}  // namespace detail

Certificate certify(const Request& request, const Flight& flight) {
  return certify_reply(request, detail::Reply::of(flight)).certificate;
}

Certificate certify(const Problem& problem, const Solution& solution) {
  return certify_reply({problem}, detail::Reply::of(problem, solution)).certificate;
}

Certificate certify(const Request& request, double seconds) {
  const auto time = std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
  return certify_reply(request, detail::Reply::of(time)).certificate;
}

}  // namespace trochoid
