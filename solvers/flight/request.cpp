#include <algorithm>
#include <cmath>

#include "solvers/flight/terms.hpp"

namespace trochoid {
namespace {

Status validate_terms(const Request& request) {
  Status refusal = Status::ok;
  double largest = 0;
  for (const detail::FurtherTerm& term : detail::further_terms) {
    const double value = term.of(request).value_or(1);
    if (!std::isfinite(value)) return Status::not_finite;
    if (value <= 0 && refusal == Status::ok) refusal = term.refusal;
    largest = std::max(largest, value);
  }
  if (refusal != Status::ok) return refusal;

  const Problem& problem = request.problem;
  const double radii = earliest_allowed(request) * problem.airspeed / problem.radius;
  const bool in_range = largest <= limits::max_magnitude && radii <= limits::max_wait;
  return in_range ? Status::ok : Status::out_of_range;
}

}  // namespace

Status validate_request(const Request& request) noexcept {
  const Wind& wind = request.problem.wind;
  if (!std::isfinite(wind.x) || !std::isfinite(wind.y)) return Status::not_finite;
  Problem calm = request.problem;
  calm.wind = {};
  if (request.free_heading) calm.goal.heading = 0;
  if (const Status status = validate(calm); status != Status::ok) return status;
  if (const Status status = validate_terms(request); status != Status::ok) return status;
  const bool in_range =
      std::max(std::abs(wind.x), std::abs(wind.y)) <= limits::max_storm_ratio * calm.airspeed;
  return in_range ? Status::ok : Status::wind_too_strong;
}

double earliest_allowed(const Request& request) noexcept {
  double seconds = 0;
  for (const detail::FurtherTerm& term : detail::further_terms) {
    if (term.delay != nullptr) seconds = std::max(term.delay(request), seconds);
  }
  return seconds;
}

}  // namespace trochoid
