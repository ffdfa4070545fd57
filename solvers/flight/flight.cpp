#include "trochoid/flight.hpp"

#include "trochoid/direct.hpp"

namespace trochoid {

Flight solve_flight(const Request& request) noexcept {
  if (const Status status = validate_request(request); status != Status::ok) return {status, {}};
  const Solution solution = solve_direct(request.problem);
  if (!solution.ok()) return {solution.status, {}};
  if (request.free_heading || solution.path.time() < earliest_allowed(request)) return {};
  return {Status::ok, {request.problem, solution.path}};
}

}  // namespace trochoid
