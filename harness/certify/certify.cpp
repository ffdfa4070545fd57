#include "trochoid/harness/certify.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "harness/certify/search.hpp"

namespace trochoid {
namespace {

using Reason = Certificate::Reason;

constexpr double no_time = std::numeric_limits<double>::infinity();

struct BoundAlone {
  double seconds = 0;
  bool seems_reachable = false;
  /// Not proved.
  double solvers_time = no_time;
};

// For an answer that gives no time to aim at. The solver only says where the search may stop, which
// keeps the bound from leaping over a flight that misses by a rounding error.
BoundAlone bound_alone(const Request& request) {
  const Flight best = solve_flight(request);
  const double time = best.ok() ? best.trajectory.time() : no_time;
  const double unit_time = request.problem.radius / request.problem.airspeed;
  const double aim = time * (1 - certified_tolerance / 2) - unit_time * certified_tolerance / 2;
  const detail::ProofSearch search = detail::search_for_proof(request, aim);
  return {std::min(time, detail::proved_bound(request, search.proof)),
          best.ok() || search.saw_sooner, time};
}

Certificate certify_refusal(const Request& request, Status status) {
  const BoundAlone bound = bound_alone(request);
  if (status != Status::wind_too_strong || bound.seems_reachable)
    return {bound.seconds, Reason::unsolved};
  return {bound.seconds, bound.seconds == no_time ? Reason::unreachable : Reason::unsettled};
}

Certificate certify_flown(const Request& request, const detail::Flown& flown) {
  // Half of the tolerance is left for the difference between doubles and balls.
  const detail::ProofSearch search =
      detail::search_for_proof(request, (flown.time + flown.bound_needed) / 2);
  const double bound = detail::proved_bound(request, search.proof);
  // A path that misses by a rounding error can beat every exact one, by as much as a loop.
  if (bound >= flown.bound_needed) return {std::min(bound, flown.time), Reason::optimal};
  return {bound, search.saw_sooner ? Reason::slower : Reason::unsettled};
}

}  // namespace

std::string_view name(Certificate::Reason reason) {
  constexpr std::array<std::string_view, 12> names{
      "optimal",   "unreachable", "invalid_path", "too_early", "slower",   "beats_exact",
      "unsettled", "unsolved",    "bad_problem",  "time_only", "too_fast", "too_slow"};
  return names.at(static_cast<std::size_t>(reason));
}

Certificate certify(const Request& request, const Flight& flight) {
  if (validate_request(request) != Status::ok) return {0, Reason::bad_problem};
  if (!flight.ok()) return certify_refusal(request, flight.status);
  const detail::Flown flown = detail::fly_in_balls(request, flight.trajectory.segments());
  if (!flown.arrives) return {bound_alone(request).seconds, Reason::invalid_path};
  if (!flown.late_enough) return {bound_alone(request).seconds, Reason::too_early};

  Certificate certificate = certify_flown(request, flown);
  if (!certificate.certified() && request.within > 0) {
    Request exact = request;
    exact.within = 0;
    if (certify_flown(exact, flown).certified()) certificate.reason = Reason::beats_exact;
  }
  return certificate;
}

Certificate certify(const Problem& problem, const Solution& solution) {
  return certify(Request{problem}, Flight{solution.status, Trajectory(problem, solution.path)});
}

Certificate certify(const Request& request, double seconds) {
  if (validate_request(request) != Status::ok) return {0, Reason::bad_problem};
  if (!std::isfinite(seconds)) return certify_refusal(request, Status::no_path);
  const BoundAlone bound = bound_alone(request);
  const double tolerance =
      certified_tolerance * (std::abs(seconds) + request.problem.radius / request.problem.airspeed);
  if (seconds + tolerance < bound.seconds) return {bound.seconds, Reason::too_fast};
  return {bound.seconds,
          seconds - tolerance > bound.solvers_time ? Reason::too_slow : Reason::time_only};
}

}  // namespace trochoid
