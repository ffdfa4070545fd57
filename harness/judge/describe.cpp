// A finding in words, with the numbers behind it.
#include <fmt/format.h>

#include <cmath>

#include "harness/judge/judge.hpp"
#include "harness/judge/waypoints.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

std::string how_it_misses(const Request& request, const Reply& reply, double tolerance) {
  if (reply.kind == Reply::Kind::waypoints) {
    const WorstStep step = worst_step(request, reply.waypoints, tolerance);
    return fmt::format("waypoint {} of {} {}, by {:.3g} m", step.waypoint, reply.waypoints.size(),
                       step.what, step.metres);
  }
  const Arrival arrival = fly_request(request, reply.trajectory.segments()).arrival;
  if (!std::isfinite(arrival.position_error)) return "a duration is negative or far too long";
  return fmt::format("flown, the path misses the goal by {:.3g} m and {:.3g} rad",
                     arrival.position_error, arrival.heading_error);
}

}  // namespace

std::string describe(const Request& request, const Reply& reply, const Finding& finding,
                     double tolerance) {
  const Cause cause = finding.cause;
  if (is_mishap(cause)) return reply.message;
  if (is_unremarkable(cause) && cause != Cause::optimal) return std::string(meaning(cause));
  if (reply.kind == Reply::Kind::refusal)
    return fmt::format("the status is {}, but the problem has a path", in_quotes(reply.message));
  if (cause == Cause::invalid_path) return how_it_misses(request, reply, tolerance);
  if (cause == Cause::unsettled && reply.kind == Reply::Kind::path)
    return how_it_misses(request, reply, tolerance) + ", which doubles cannot tell from arriving";
  if (cause == Cause::too_early) {
    return fmt::format("it takes {:.12g} s, and may not arrive before {:.12g} s", finding.time,
                       earliest_allowed(request));
  }
  if (cause == Cause::wrong_time)
    return fmt::format("the time is {} s, but the durations add up to {} s", reply.time,
                       finding.time);
  if (finding.best.segments().empty())
    return cause == Cause::optimal ? "it arrives" : "no flight reaches the goal";
  return fmt::format("it takes {:.12g} s, and the best, {}, {:.12g} s{}{}", finding.time,
                     finding.best.word(), finding.best.time(), reply.message.empty() ? "" : "; ",
                     reply.message);
}

}  // namespace trochoid::detail
