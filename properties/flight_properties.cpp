#include "trochoid/flight_properties.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <span>
#include <string>

#include "harness/samplers/requests.hpp"
#include "properties/generators.hpp"
#include "properties/runner.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid {
namespace detail {
namespace {

using FlightSolver = std::function<Flight(const Request&)>;

[[noreturn]] void fail_request(const Request& request, const std::string& reason) {
  fail_on(request.problem, fmt::format("{}, with {} final heading, not before {} s, within {} m",
                                       reason, request.free_heading ? "a free" : "the goal's",
                                       earliest_allowed(request), request.within));
}

// In a wind this near the airspeed the aircraft can all but hover, and then rounding alone moves
// its arrival by more than any allowance.
bool may_hover(const Problem& problem) {
  return std::abs(std::hypot(problem.wind.x, problem.wind.y) / problem.airspeed - 1) < 1e-3;
}

// The rival meets the request, so the answer must exist and be no later.
void expect_no_later(const FlightSolver& solve, const Request& request,
                     std::span<const Segment> rival, double leeway = 0) {
  const double time = Trajectory(request.problem, rival).time();
  const Flight flight = solve(request);
  if (!flight.ok()) {
    fail_request(request, fmt::format("{}, but a flight takes {} s", name(flight.status), time));
  }
  if (may_hover(request.problem)) return;
  if (flight.trajectory.time() > time + time_allowance(request, rival) + leeway) {
    fail_request(request,
                 fmt::format("it takes {} s, and another {} s", flight.trajectory.time(), time));
  }
}

void meets_every_term(const FlightSolver& solve, Choices& choices) {
  Request request = hard_request(choices);
  if (choices.one_in(2)) request.within = request.problem.radius * choices.magnitude(-8, 1);
  const Flight flight = solve(request);
  if (!flight.ok()) {
    if (flight.status == Status::wind_too_strong && validate(request.problem) != Status::ok) return;
    fail_request(request, fmt::format("it was refused as {}", name(flight.status)));
  }
  const Fulfilment flown = fly_request(request, flight.trajectory.segments());
  if (flown.met()) return;
  fail_request(request, fmt::format("it misses by {} m and {} rad, and is {} s early",
                                    flown.arrival.position_error, flown.arrival.heading_error,
                                    flown.seconds_early));
}

void no_flight_is_sooner(const FlightSolver& solve, Choices& choices) {
  const FlownRequest flown = flown_request(choices);
  expect_no_later(solve, flown.request, flown.segments);
}

void meets_the_bound(const FlightSolver& solve, Choices& choices) {
  using Reason = Certificate::Reason;
  const Request request = hard_request(choices);
  if (may_hover(request.problem)) return;
  const Flight flight = solve(request);
  const Certificate certificate = certify(request, flight);
  if (certificate.certified() || certificate.reason == Reason::unsettled) return;
  const double late = flight.trajectory.time() - certificate.lower_bound;
  if (certificate.reason == Reason::slower &&
      late <= time_allowance(request, flight.trajectory.segments())) {
    return;
  }
  fail_request(request, fmt::format("its answer is {}; the lower bound is {} s",
                                    name(certificate.reason), certificate.lower_bound));
}

void freedom_never_delays(const FlightSolver& solve, Choices& choices) {
  Request request = hard_request(choices);
  request.free_heading = false;
  const Flight fixed = solve(request);
  request.free_heading = true;
  if (fixed.ok()) expect_no_later(solve, request, fixed.trajectory.segments());
}

void keeps_a_time_it_can_fly(const FlightSolver& solve, Choices& choices) {
  FlownRequest flown = flown_request(choices);
  flown.request.not_before = flown.time();
  expect_no_later(solve, flown.request, flown.segments);
}

void within_never_delays(const FlightSolver& solve, Choices& choices) {
  Request request = hard_request(choices);
  const Flight exact = solve(request);
  if (!exact.ok()) return;
  request.within = request.problem.radius * choices.magnitude(-8, 1);
  const Flight near = solve(request);
  if (near.ok() && near.trajectory.time() <= exact.trajectory.time()) return;
  fail_request(request, fmt::format("the exact answer, {} s, is sooner", exact.trajectory.time()));
}

void rounding_adds_no_loop(const FlightSolver& solve, Choices& choices) {
  const FlownRequest flown = flown_request(choices);
  const Problem& problem = flown.request.problem;
  const double within = problem.radius * choices.magnitude(-8, -1);
  // Near some paths the time varies with a root of the rounding, but never by a quarter turn.
  const double quarter_turn = std::numbers::pi / 2 * problem.radius / problem.airspeed;
  expect_no_later(solve, with_rounded_poses(flown.request, within, choices), flown.segments,
                  quarter_turn);
}

}  // namespace
}  // namespace detail

std::vector<PropertyResult> check_flight_properties(
    const std::function<Flight(const Request&)>& solve, const PropertySettings& settings) {
  using namespace detail;
  const auto check = [&](const char* name, void (*property)(const FlightSolver&, Choices&)) {
    return run_property(name, settings, [&] {
      ShrinkingChoices choices(ShrinkingChoices::Grain::millionths);
      property(solve, choices);
    });
  };
  return {check("meets every term", meets_every_term),
          check("no flown flight is sooner", no_flight_is_sooner),
          check("meets the proved lower bound", meets_the_bound),
          check("a free heading never delays", freedom_never_delays),
          check("keeps a time that can be flown", keeps_a_time_it_can_fly),
          check("within never delays", within_never_delays),
          check("rounding adds no loop", rounding_adds_no_loop)};
}

}  // namespace trochoid
