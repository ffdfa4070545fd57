#include "harness/certify/certified.hpp"

#include <cmath>
#include <limits>
#include <tuple>

#include "harness/certify/proof.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/judge.hpp"

namespace trochoid {
namespace detail {
namespace {

using Reason = Certificate::Reason;

// The judge found nothing sooner, by the word of a solver. Now that is put to the proof.
Certificate certify_path(Record& record) {
  const auto& [request, path] = std::tie(record.request, record.reply.segments);
  const Proved proved = prove_path(request, path, request);
  const double bound = proved.lower_bound;
  if (proved.optimal) return {bound, Reason::optimal};
  if (request.within > 0) {
    Request exact = request;
    exact.within = 0;
    if (prove_path(request, path, exact).optimal) return {bound, Reason::beats_exact};
  }
  // The search owes nothing to the judge's reference, and so can overrule it.
  const bool beaten = proved.saw_sooner && request.within == 0 &&
                      path.time() - bound > 100 * time_allowance(request, path);
  record.finding.cause = beaten ? Cause::slower : Cause::unsettled;
  return {bound, row_of(record.finding.cause).reason};
}

Certificate certificate_of(const Request& request, const Reply& reply) {
  Record record{.request = request, .reply = reply};
  return certify_record(record);
}

}  // namespace

Certificate certify_record(Record& record) {
  const auto& [request, reply] = std::tie(record.request, record.reply);
  Cause& cause = record.finding.cause;
  if (record.fault || validate_request(request) != Status::ok) {
    cause = cause_without_a_problem(reply);
    return {0, Reason::bad_problem};
  }
  const Segments best = best_flight(request);
  record.finding = judge_reply(request, reply, best);
  if (cause == Cause::optimal && reply.kind == Reply::Kind::path) return certify_path(record);

  const Proved proved =
      prove_up_to(request, best.empty() ? std::numeric_limits<double>::infinity() : best.time());
  if (cause == Cause::refused && std::isfinite(proved.lower_bound))
    cause = proved.saw_sooner && request.within == 0 ? Cause::unsolved : Cause::unsettled;
  Reason reason = row_of(cause).reason;
  if (reply.is_bare_number() && reason == Reason::optimal) reason = Reason::time_only;
  if (reply.is_bare_number() && reason == Reason::slower) reason = Reason::too_slow;
  return {proved.lower_bound, reason};
}

}  // namespace detail

Certificate certify(const Request& request, const Flight& flight) {
  return detail::certificate_of(request, detail::Reply::of(flight));
}

Certificate certify(const Problem& problem, const Solution& solution) {
  return detail::certificate_of({problem}, detail::Reply::of(solution));
}

Certificate certify(const Request& request, double seconds) {
  const auto time = std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
  return detail::certificate_of(request, detail::Reply::of(time));
}

}  // namespace trochoid
