#include "harness/judge/verify_flight.hpp"

#include <numbers>

#include "harness/core/requests.hpp"
#include "tests/support/test_support.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::test {
namespace {

// Each kind of request in turn, with and without `within`.
Request request_to_verify(std::uint64_t index) {
  detail::SeededChoices choices(7, index);
  if (index % 3 == 0) return detail::hard_request(choices);
  const Request request = detail::flown_request(choices).request;
  return index % 3 == 1
             ? request
             : detail::with_rounded_poses(request, 1e-4 * request.problem.radius, choices);
}

TEST(VerifyFlight, PassesWhatSolveFlightGives) {
  for (int i = 0; i < scaled(3000); ++i) {
    const Request request = request_to_verify(i);
    const Flight flight = solve_flight(request);
    if (!flight.ok()) continue;
    const double time = flight.trajectory.time();
    for (const auto& finding :
         {detail::check_flown(request, flight.trajectory.segments(), time, default_tolerance),
          detail::check_possible(request, time, default_tolerance),
          detail::check_earliest(request, time, default_tolerance)}) {
      if (finding) ADD_FAILURE() << i << ": " << finding->detail;
    }
  }
}

TEST(VerifyFlight, NoticesANeedlessCircleOrAnImpossibleTime) {
  int flights = 0;
  int slower = 0;
  int impossible = 0;
  for (int i = 0; i < scaled(3000); ++i) {
    const Request request = request_to_verify(i);
    const Flight flight = solve_flight(request);
    if (!flight.ok()) continue;
    const double circle = 2 * std::numbers::pi * request.problem.radius / request.problem.airspeed;
    const double time = flight.trajectory.time();
    // Against a wind next to the airspeed, the tolerance can be worth a circle.
    if (time_allowance(request, flight.trajectory.segments()) > circle / 2) continue;
    ++flights;
    slower += detail::check_earliest(request, time + circle, default_tolerance) ? 1 : 0;
    impossible += detail::check_possible(request, time - circle, default_tolerance) ? 1 : 0;
  }
  // The rest are at a jump, where a right solver may be on either side.
  EXPECT_GT(slower, 0.99 * flights);
  EXPECT_GT(impossible, 0.99 * flights);
}

}  // namespace
}  // namespace trochoid::test
