#include <algorithm>
#include <array>
#include <cmath>

#include "trochoid/flight.hpp"

namespace trochoid {
namespace {

Status validate_terms(const Request& request) {
  const std::array terms{request.not_before, request.climb_rate.value_or(1),
                         request.sink_rate.value_or(1), request.within};
  if (!std::ranges::all_of(terms, [](double term) { return std::isfinite(term); })) {
    return Status::not_finite;
  }
  const auto [not_before, climb_rate, sink_rate, within] = terms;
  if (not_before < 0) return Status::not_before_negative;
  if (climb_rate <= 0) return Status::climb_rate_not_positive;
  if (sink_rate <= 0) return Status::sink_rate_not_positive;
  if (within < 0) return Status::within_negative;

  const Problem& problem = request.problem;
  const double radii = earliest_allowed(request) * problem.airspeed / problem.radius;
  const bool in_range =
      std::ranges::max(terms) <= limits::max_magnitude && radii <= limits::max_wait;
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
  const double rise = request.problem.goal_altitude - request.problem.start_altitude;
  const std::optional<double>& rate = rise > 0 ? request.climb_rate : request.sink_rate;
  return std::max(request.not_before, rate ? std::abs(rise) / *rate : 0.0);
}

}  // namespace trochoid
