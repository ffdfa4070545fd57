#include "harness/record/record.hpp"

#include <cmath>
#include <limits>

#include "solvers/flight/terms.hpp"

namespace trochoid::detail {

bool is_papers_problem(const Request& request) {
  const bool has_no_terms = request == Request{request.problem} || !has_further_terms(request);
  return has_no_terms && validate(request.problem) == Status::ok;
}

Reply Reply::of(const Flight& flight) {
  if (!flight.ok()) return of(Solution{flight.status, {}});
  return {.kind = Kind::path, .amount = flight.trajectory.time(), .segments = flight};
}

Reply Reply::of(const Solution& solution) {
  Reply reply;
  reply.set(solution);
  return reply;
}

Reply Reply::of(std::optional<double> time) {
  if (!time || *time == std::numeric_limits<double>::infinity()) return of(Solution{});
  if (!std::isfinite(*time))
    return {.kind = Kind::unreadable, .message = "its time is not a finite number"};
  return {.kind = Kind::time, .amount = *time};
}

}  // namespace trochoid::detail
