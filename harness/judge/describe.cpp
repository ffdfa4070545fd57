// A finding in words, with the numbers behind it.
#include <fmt/format.h>

#include <cmath>
#include <tuple>

#include "harness/judge/best_flight.hpp"
#include "harness/judge/judge.hpp"
#include "harness/judge/lengths.hpp"
#include "harness/judge/waypoints.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

WorstStep step_to_blame(const Record& record, double tolerance) {
  const std::vector<State>& waypoints = record.reply.waypoints;
  if (record.reply.kind == Reply::Kind::waypoints)
    return worst_step(record.request, waypoints, tolerance);
  const TimedWaypoints timed =
      time_waypoints(record.request, waypoints, record.finding.least_time, tolerance);
  return timed.ends.error_share > 1 ? timed.ends : timed.loop;
}

std::string how_it_misses(const Record& record, double tolerance) {
  if (record.reply.has_waypoints()) {
    const WorstStep step = step_to_blame(record, tolerance);
    return fmt::format("waypoint {} of {} {}, by {:.3g} m", step.waypoint,
                       record.reply.waypoints.size(), step.what, step.metres);
  }
  const Arrival arrival = fly_request(record.request, record.reply.segments).arrival;
  if (!std::isfinite(arrival.position_error)) return "a duration is negative or far too long";
  return fmt::format("flown, the path misses the goal by {:.3g} m and {:.3g} rad",
                     arrival.position_error, arrival.heading_error);
}

std::string why_no_answer(const Reply& reply) {
  if (reply.kind == Reply::Kind::ground_length)
    return "beyond the paper's problem, a ground length does not tell the time";
  if (reply.kind == Reply::Kind::untimed_waypoints)
    return "with a time to keep or so strong a wind, waypoints need their times";
  return reply.message;
}

std::string hint_on_length(const Record& record, double tolerance) {
  const bool is_mistaken =
      record.reply.kind == Reply::Kind::length && is_papers_problem(record.request) &&
      record.problem().wind != Wind{} &&
      is_ground_length_instead(record.problem(), record.reply.amount, tolerance);
  return is_mistaken ? "this length is over the ground, so name its column ground_length" : "";
}

}  // namespace

std::string describe(const Record& record, double tolerance) {
  const auto& [request, reply, finding] = std::tie(record.request, record.reply, record.finding);
  const Cause cause = finding.cause;
  if (is_mishap(cause)) return why_no_answer(reply);
  if (is_unremarkable(cause) && cause != Cause::optimal) return std::string(meaning(cause));
  if (reply.kind == Reply::Kind::refusal)
    return fmt::format("the status is {}, but the problem has a path", in_quotes(reply.message));
  if (cause == Cause::invalid_path) return how_it_misses(record, tolerance);
  if (cause == Cause::unsettled && reply.kind == Reply::Kind::path &&
      finding.time <= finding.best_time * (1 + tolerance))
    return how_it_misses(record, tolerance) + ", which doubles cannot tell from arriving";
  if (cause == Cause::too_early) {
    return fmt::format("it takes {:.12g} s, and may not arrive before {:.12g} s", finding.time,
                       earliest_allowed(request));
  }
  if (cause == Cause::wrong_time)
    return fmt::format("the time is {} s, but the durations add up to {} s", reply.amount,
                       finding.time);
  const Segments best = finding.best ? *finding.best : best_flight(request);
  if (best.empty()) return cause == Cause::optimal ? "it arrives" : "no flight reaches the goal";
  const std::string hint = hint_on_length(record, tolerance);
  return fmt::format("it takes {:.12g} s, and the best, {}, {:.12g} s{}{}", finding.time,
                     best.word(), finding.best_time, hint.empty() ? "" : "; ", hint);
}

std::string remark_on(const Record& record, double tolerance) {
  if (is_mishap(record.finding.cause) || record.reply.has_waypoints())
    return describe(record, tolerance);
  return hint_on_length(record, tolerance);
}

}  // namespace trochoid::detail
