// The questions, in order: is there an answer, can it be flown to the goal, is it late enough, and
// is anything sooner? The first that goes wrong names the finding. A flight that arrives is its own
// proof, so only an answer without a path can be too fast.
#include "harness/judge/judge.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/files/resolve.hpp"
#include "harness/judge/allowed_miss.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/judge/waypoints.hpp"

namespace trochoid {
namespace detail {
namespace {

class Judge {
 public:
  Judge(const Request& request, const Reply& reply, const Flight& reference, const Rules& rules)
      : request_(request), reply_(reply), reference_(reference), rules_(rules) {
    if (reference.ok()) finding_.best = reference.trajectory;
  }

  Finding decide() {
    finding_.cause = cause();
    return finding_;
  }

 private:
  static constexpr double endless = std::numeric_limits<double>::infinity();

  Cause cause() {
    switch (reply_.kind) {
      case Reply::Kind::path:
        return of_path();
      case Reply::Kind::waypoints:
        return of_waypoints();
      case Reply::Kind::time:
        return of_bare_time();
      case Reply::Kind::refusal:
        return without_answer(of_refusal());
      case Reply::Kind::unreadable:
        return without_answer(Cause::unreadable);
      case Reply::Kind::crash:
        return without_answer(Cause::crash);
      case Reply::Kind::hang:
        return without_answer(Cause::hang);
      case Reply::Kind::not_asked:
        break;
    }
    return Cause::not_asked;
  }

  Cause without_answer(Cause cause) {
    if (fault_kind_of(cause)) finding_.cost = endless;
    hold_to_promise();
    return cause;
  }

  Cause of_refusal() const {
    if (is_papers_problem(request_)) return Cause::unsolved;
    if (!reference_.ok()) return Cause::refused;
    Request calm = request_;
    calm.problem.wind = {};
    if (is_papers_problem(calm) && reply_.message == name(Status::wind_too_strong))
      return Cause::declined;
    // At the edge of what a strong wind lets one reach, the time jumps to infinity.
    return as_cause(match_time(bar(reference_.trajectory), endless), Cause::unsolved);
  }

  Cause of_path() {
    const Problem& problem = request_.problem;
    const double time = reply_.trajectory.time();
    const auto [arrival, seconds_early, in_time] =
        fly_request(request_, reply_.trajectory.segments(), rules_.tolerance);
    const double miss = arrival.position_error;
    strain(miss / (request_.within + allowed_miss(problem, time, rules_.tolerance)));
    strain(arrival.heading_error / (request_.within / problem.radius + rules_.tolerance));
    const bool by_rounding = miss - request_.within > settled_miss(problem, time, rules_.tolerance);
    if (!arrival.reached || (by_rounding && !reference_.ok()))
      return missed(miss, time, arrival.heading_error);
    finding_.time = time;
    if (!in_time) return mistimed(Cause::too_early, seconds_early);
    const double misstated = std::abs(reply_.time - time);
    if (misstated > rules_.tolerance * span(time)) return mistimed(Cause::wrong_time, misstated);

    const Cause cause = of_loss();
    return cause == Cause::optimal && arrives_by_default(miss) ? Cause::unsettled : cause;
  }

  // Whether the path passes only because the allowance is as large as the problem: by the rounding
  // of a very long flight or of far coordinates, or because the radius dwarfs a trip of a
  // millimetre or more.
  bool arrives_by_default(double miss) const {
    const Problem& problem = request_.problem;
    miss -= request_.within;
    const double unseen = std::numeric_limits<double>::epsilon() * problem.airspeed * finding_.time;
    if (miss + unseen > settled_miss(problem, finding_.time, rules_.tolerance)) return true;
    const double east = problem.goal.x - problem.start.x;
    const double north = problem.goal.y - problem.start.y;
    const double trip = std::sqrt(east * east + north * north);
    return trip > 1e-3 && miss > trip / 2 && reference_.ok() &&
           finding_.time < reference_.trajectory.time() / 2 &&
           reference_.trajectory.time() * problem.airspeed < problem.radius &&
           fly_request(request_, reference_.trajectory.segments()).arrival.position_error <
               trip / 1000;
  }

  Cause of_waypoints() {
    const WorstStep step = worst_step(request_, reply_.waypoints, rules_.tolerance);
    strain(step.strain);
    return step.strain > 1 ? missed(step.metres, reply_.time, 0) : of_bare_time();
  }

  Cause of_bare_time() {
    const double time = finding_.time = reply_.time;
    const double earliest = earliest_allowed(request_);
    if (earliest > 0 && earliest - time > rules_.tolerance * span(earliest))
      return mistimed(Cause::too_early, earliest - time);
    if (!reference_.ok()) return mistimed(Cause::too_fast, endless);
    if (time >= reference_.trajectory.time()) return of_loss();
    measure(bar(reference_.trajectory));
    return as_cause(match_time(bar(reference_.trajectory), time), Cause::too_fast);
  }

  Cause of_loss() {
    if (!reference_.ok()) return Cause::optimal;
    const Bar optimum = bar(reference_.trajectory);
    const bool later = finding_.time > optimum.best.time();
    const Match match = later ? match_time(optimum, finding_.time) : Match::same;
    if (match != Match::same && is_papers_problem(request_)) return of_papers_loss(match);
    if (later) measure(optimum);
    if (match == Match::same && request_.within > 0) return of_near_miss();
    return as_cause(match, Cause::slower);
  }

  // In the paper's problem a loss can be traced further, with the best of its four words.
  Cause of_papers_loss(Match with_optimum) {
    const Path optimum = reference_.trajectory.as_path().value_or(Path{});
    const Trajectory four(request_.problem, best_of_four(request_.problem, optimum));
    const Bar of_four{request_, four, Promise::best_of_four, rules_.tolerance};
    const bool promised_four = rules_.promise == Promise::best_of_four;
    measure(promised_four ? of_four : bar(reference_.trajectory));
    if (with_optimum == Match::across_a_jump) return as_cause(with_optimum, Cause::slower);

    const Match with_four = promised_four || has_three_turns(optimum)
                                ? match_time(of_four, finding_.time)
                                : Match::different;
    if (with_four == Match::different) {
      if (promised_four && finding_.time > four.time()) finding_.best = four;
      return table_loses_to(four) ? Cause::table_omits_word : Cause::slower;
    }
    return has_three_turns(optimum) ? Cause::three_turns_win : Cause::at_jump;
  }

  // The freedom to miss the goal is no licence to be slower than a flight that hits it.
  Cause of_near_miss() {
    Request exact = request_;
    exact.within = 0;
    const Flight flight = reference_flight(exact);
    if (!flight.ok() || finding_.time <= flight.trajectory.time()) return Cause::optimal;
    finding_.best = flight.trajectory;
    const Bar hit{exact, flight.trajectory, Promise::optimal, rules_.tolerance};
    measure(hit);
    return as_cause(match_time(hit, finding_.time), Cause::slower);
  }

  // With every root found.
  bool table_loses_to(const Trajectory& four) const {
    if (!rules_.table) return false;
    const Solution allowed = solve_with_table(request_.problem, *rules_.table, bracketed_roots);
    return !allowed.ok() ||
           is_slower(request_.problem, allowed.path.time(), four.time(), rules_.tolerance);
  }

  Cause as_cause(Match match, Cause if_different) const {
    if (match == Match::same) return Cause::optimal;
    if (match == Match::different) return if_different;
    // Where doubles are too coarse for the problem, every change of the time looks like a jump.
    const double time = reference_.trajectory.time();
    return allowed_miss(request_.problem, time, 0) > settled_miss(request_.problem, time, 0)
               ? Cause::unsettled
               : Cause::at_jump;
  }

  Cause missed(double metres, double time, double radians) {
    const double share = metres / (span(time) * request_.problem.airspeed);
    finding_.cost = endless;
    if (share >= 0) finding_.cost = std::max(share, radians);
    hold_to_promise();
    return Cause::invalid_path;
  }

  Cause mistimed(Cause cause, double seconds) {
    finding_.cost = seconds / span(std::abs(finding_.time));
    strain(finding_.cost / rules_.tolerance);
    return cause;
  }

  void hold_to_promise() {
    const std::optional<Path> optimum = finding_.best.as_path();
    if (rules_.promise == Promise::best_of_four && optimum && is_papers_problem(request_))
      finding_.best = {request_.problem, best_of_four(request_.problem, *optimum)};
  }

  void measure(const Bar& against) {
    const double error = std::abs(finding_.time - against.best.time());
    finding_.cost = error / span(against.best.time());
    strain(error / time_allowance(against.request, against.best.segments(), rules_.tolerance));
  }

  void strain(double share) {
    finding_.strain = std::max(finding_.strain, share);
    if (std::isnan(share)) finding_.strain = endless;
  }

  Bar bar(const Trajectory& best) const {
    return {request_, best, Promise::optimal, rules_.tolerance};
  }

  double span(double time) const {
    return time + request_.problem.radius / request_.problem.airspeed;
  }

  const Request& request_;
  const Reply& reply_;
  const Flight& reference_;
  const Rules& rules_;
  Finding finding_;
};

}  // namespace

Finding judge_reply(const Request& request, const Reply& reply, const Flight& reference,
                    const Rules& rules) {
  return Judge(request, reply, reference, rules).decide();
}

}  // namespace detail

Verdict judge(const Problem& problem, const Solution& solution, const Path& optimum,
              const std::optional<DecisionTable>& table, double tolerance) {
  return verdict_of(judge_reply({problem}, detail::Reply::of(problem, solution),
                                {Status::ok, {problem, optimum}},
                                {Promise::optimal, table, tolerance})
                        .cause);
}

}  // namespace trochoid
