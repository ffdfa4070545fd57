#include "harness/judge/verify_flight.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/judge/loss.hpp"

namespace trochoid::detail {
namespace {

// A flight that every right solver must match. As in `arrives_exactly`, one that needs a solver's
// slack proves nothing, for a near miss can save a whole loop.
// Half of `within` covers the rounding of each number of both poses by a tenth of it.
std::optional<Trajectory> sure_flight(Request request) {
  request.within /= 2;
  const Flight flight = solve_flight(request);
  const double heading =
      std::max(std::abs(request.problem.start.heading),
               request.free_heading ? 0 : std::abs(request.problem.goal.heading));
  const double rounding = 2e-12 + 2 * std::numeric_limits<double>::epsilon() * heading;
  if (!flight.ok() || !fly_request(request, flight.trajectory.segments(), rounding).met())
    return std::nullopt;
  return flight.trajectory;
}

}  // namespace

std::string against_optimum(double time, const Trajectory& optimum) {
  return fmt::format("it takes {:.12g} s, and the optimum, {}, {:.12g} s", time, optimum.word(),
                     optimum.time());
}

std::optional<RowFinding> check_flown(const Request& request, std::span<const Segment> segments,
                                      std::optional<double> stated_time, double tolerance) {
  const auto [arrival, seconds_early, in_time] = fly_request(request, segments, tolerance);
  if (!arrival.reached) {
    return RowFinding{
        name(Cause::invalid_path),
        std::isfinite(arrival.position_error)
            ? fmt::format("flown, the path misses the goal by {:.3g} m and {:.3g} rad",
                          arrival.position_error, arrival.heading_error)
            : "a duration is negative or far too long"};
  }
  if (!in_time) {
    return RowFinding{"too_early",
                      fmt::format("it arrives {:.3g} s before not_before, or before the climb or "
                                  "descent can be over",
                                  seconds_early)};
  }
  double sum = 0;
  for (const Segment& segment : segments) sum += segment.duration;
  if (stated_time &&
      std::abs(*stated_time - sum) > time_allowance({request.problem}, segments, tolerance)) {
    return RowFinding{
        "wrong_time",
        fmt::format("the time is {} s, but {} is {} s", *stated_time,
                    segments.size() == 3 ? "t1 + t2 + t3" : "the segments' sum", sum)};
  }
  return std::nullopt;
}

std::optional<RowFinding> check_possible(const Request& request, double time, double tolerance) {
  const double earliest = earliest_allowed(request);
  const double radian_time = request.problem.radius / request.problem.airspeed;
  if (earliest > 0 && earliest - time > tolerance * (earliest + radian_time)) {
    return RowFinding{
        "too_early",
        fmt::format("it takes {:.12g} s, and may not arrive before {:.12g} s", time, earliest)};
  }
  const Flight best = solve_flight(request);
  if (!best.ok()) return RowFinding{name(Cause::too_fast), "no flight reaches the goal"};
  if (!is_too_fast(request, time, best.trajectory, tolerance)) return std::nullopt;
  return RowFinding{name(Cause::too_fast), against_optimum(time, best.trajectory)};
}

std::optional<RowFinding> check_earliest(const Request& request, double time, double tolerance) {
  const auto best = sure_flight(request);
  if (!best || time - best->time() <= time_allowance(request, best->segments(), tolerance))
    return std::nullopt;
  return RowFinding{"slower", against_optimum(time, *best)};
}

bool is_out_of_reach(const Request& request) { return !sure_flight(request); }

}  // namespace trochoid::detail
