// The questions, in order: is there an answer, can it be flown to the goal, is it late enough, and
// is anything sooner? The first that goes wrong names the finding. A flight that arrives is its own
// proof, so only an answer without a path can be too fast.
#include "harness/judge/judge.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "harness/judge/allowed_miss.hpp"
#include "harness/judge/best_flight.hpp"
#include "harness/judge/jumps.hpp"
#include "harness/judge/lengths.hpp"
#include "harness/judge/path_taking.hpp"
#include "harness/judge/waypoints.hpp"

namespace trochoid {
namespace detail {
namespace {

class Judge {
 public:
  Judge(const Request& request, const Reply& reply, const Segments& best, const Rules& rules)
      : request_(request), reply_(reply), best_(best), rules_(rules) {
    hold_to(best);
    finding_.least_time = finding_.best_time;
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
      case Reply::Kind::untimed_waypoints:
        return of_untimed_waypoints();
      case Reply::Kind::time:
        return of_bare_time(reply_.amount);
      case Reply::Kind::length:
        return of_bare_time(reply_.amount / problem().airspeed);
      case Reply::Kind::ground_length:
        return of_ground_length();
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
    if (best_.empty()) return Cause::refused;
    Request calm = request_;
    calm.problem.wind = {};
    if (is_papers_problem(calm) && reply_.message == name(Status::wind_too_strong))
      return Cause::declined;
    return is_at_the_edge_of_reach(target(best_)) ? at_a_jump() : Cause::unsolved;
  }

  Cause of_path() {
    const double time = reply_.segments.time();
    const AllowedMiss allowed(problem(), time, rules_.tolerance);
    const auto [arrival, seconds_early, in_time] =
        fly_within(allowed, request_, reply_.segments, rules_.tolerance);
    note_error(arrival.position_error / (request_.within + allowed.metres));
    note_error(arrival.heading_error / (request_.within / problem().radius + rules_.tolerance));
    const double miss = arrival.position_error - request_.within;
    if (!arrival.reached || (miss > allowed.settled && best_.empty()))
      return missed(arrival.position_error, time, arrival.heading_error);
    finding_.time = time;
    finding_.flown = reply_.segments.as_path();
    if (!in_time) return mistimed(Cause::too_early, seconds_early);
    const double misstated = std::abs(reply_.amount - time);
    if (misstated > rules_.tolerance * span(time)) return mistimed(Cause::wrong_time, misstated);

    const Cause cause =
        time > finding_.best_time || request_.within > 0 ? of_time() : Cause::optimal;
    // What the flight's own rounding hides counts as missed.
    const double unseen = std::numeric_limits<double>::epsilon() * problem().airspeed * time;
    const bool is_settled = miss + unseen <= allowed.settled_beside(request_, best_);
    return cause == Cause::optimal && !is_settled ? Cause::unsettled : cause;
  }

  Cause of_waypoints() {
    const WorstStep step = worst_step(request_, reply_.waypoints, rules_.tolerance);
    note_error(step.error_share);
    return step.error_share > 1 ? missed(step.metres, reply_.amount, 0)
                                : of_bare_time(reply_.amount);
  }

  // They get the time of the fastest flight through them, which cannot be too short.
  Cause of_untimed_waypoints() {
    if (earliest_allowed(request_) > 0 || validate(problem()) != Status::ok)
      return without_answer(Cause::unreadable);
    const auto [time, ends, loop] =
        time_waypoints(request_, reply_.waypoints, best_.time(), rules_.tolerance);
    note_error(ends.error_share);
    if (ends.error_share > 1) return missed(ends.metres, best_.time(), 0);
    const Cause cause = of_bare_time(std::max(time, best_.time()));
    const bool cannot_be_flown =
        is_fault(cause, rules_.promise) && loop.waypoint > 0 && !finding_.flown;
    return cannot_be_flown ? missed(loop.metres, time, 0) : cause;
  }

  Cause of_ground_length() {
    if (problem().wind == Wind{}) return of_bare_time(reply_.amount / problem().airspeed);
    if (!is_papers_problem(request_)) return without_answer(Cause::unreadable);
    return of_bare_time(time_of_ground_length(problem(), reply_.amount, rules_.tolerance));
  }

  Cause of_bare_time(double time) {
    finding_.time = time;
    const double earliest = earliest_allowed(request_);
    if (earliest > 0 && earliest - time > rules_.tolerance * span(earliest))
      return mistimed(Cause::too_early, earliest - time);
    return best_.empty() ? mistimed(Cause::too_fast, endless) : of_time();
  }

  Cause of_time() {
    if (best_.empty()) return Cause::optimal;
    const bool is_later = finding_.time > best_.time();
    const bool is_proved = !is_later && reply_.kind == Reply::Kind::path;
    const Match match = is_proved ? Match::same : match_with(target(best_));
    if (match == Match::same) return request_.within > 0 ? of_near_miss() : Cause::optimal;
    if (is_later && is_papers_problem(request_)) return of_papers_loss(match);
    if (match == Match::across_a_jump) return at_a_jump();
    return is_later ? Cause::slower : Cause::too_fast;
  }

  // In the paper's problem a loss can be traced further, with the best of its four words.
  Cause of_papers_loss(Match with_optimum) {
    const Path optimum = finding_.best.value_or(Path{});
    const bool three_turns_win = has_three_turns(optimum.word);
    const bool promised_four = rules_.promise == Promise::best_of_four;
    if (with_optimum == Match::across_a_jump && !promised_four) return at_a_jump();

    const Segments four = best_of_four(problem(), optimum);
    const Target of_four{request_, four, Promise::best_of_four, rules_.tolerance};
    if (promised_four) measure(of_four);
    if (with_optimum == Match::across_a_jump) return at_a_jump();
    const bool flew_three_turns = finding_.flown && has_three_turns(finding_.flown->word);
    const bool beats_four = finding_.time < four.time();
    if (promised_four && beats_four && (finding_.flown || reply_.kind == Reply::Kind::path))
      return three_turns_win ? Cause::three_turns_win : at_a_jump();
    if ((promised_four || three_turns_win) &&
        match_time(of_four, finding_.time,
                   flew_three_turns && beats_four ? std::nullopt : finding_.flown) !=
            Match::different)
      return three_turns_win ? Cause::three_turns_win : at_a_jump();

    if (promised_four) hold_to(four);
    if (promised_four && beats_four) return Cause::too_fast;
    return table_loses_to(four) ? Cause::table_omits_word : Cause::slower;
  }

  // The freedom to miss the goal is no licence to be slower than a flight that hits it.
  Cause of_near_miss() {
    Request exact = request_;
    exact.within = 0;
    const Segments hit = best_flight(exact);
    if (hit.empty() || finding_.time <= hit.time()) return Cause::optimal;
    hold_to(hit);
    finding_.flown.reset();
    const Match match = match_with({exact, hit, Promise::optimal, rules_.tolerance});
    if (match == Match::same) return Cause::optimal;
    return match == Match::across_a_jump ? at_a_jump() : Cause::slower;
  }

  // Also works out which path the solver flew, if it did not say.
  Match match_with(const Target& against) {
    const bool is_same = measure(against) <= 1;
    if (!finding_.flown && is_same) finding_.flown = finding_.best;
    if (is_same) return Match::same;
    if (!finding_.flown) {
      const auto word = finding_.best ? std::optional(finding_.best->word) : std::nullopt;
      finding_.flown = path_taking(against.request, finding_.time, rules_.tolerance, word);
    }
    return match_time(against, finding_.time, finding_.flown);
  }

  // With every root found.
  bool table_loses_to(const Segments& four) const {
    if (!rules_.table) return false;
    const Solution allowed = solve_with_sectors(problem(), *rules_.table, bracketed_roots);
    return !allowed.ok() ||
           is_slower(problem(), allowed.path.time(), four.time(), rules_.tolerance);
  }

  // Where doubles are too coarse for the problem, every change of the time looks like a jump.
  Cause at_a_jump() const {
    const AllowedMiss rounding(problem(), best_.time(), 0);
    return rounding.metres > rounding.settled ? Cause::unsettled : Cause::at_jump;
  }

  Cause missed(double metres, double time, double radians) {
    const double share = metres / (span(time) * problem().airspeed);
    finding_.cost = endless;
    if (share >= 0) finding_.cost = std::max(share, radians);
    hold_to_promise();
    return Cause::invalid_path;
  }

  Cause mistimed(Cause cause, double seconds) {
    finding_.cost = seconds / span(std::abs(finding_.time));
    note_error(finding_.cost / rules_.tolerance);
    return cause;
  }

  void hold_to(const Segments& flight) {
    finding_.best = flight.as_path();
    finding_.best_time = flight.time();
  }

  void hold_to_promise() {
    if (rules_.promise == Promise::best_of_four && finding_.best && is_papers_problem(request_))
      hold_to(best_of_four(problem(), *finding_.best));
  }

  // The error in time, as a share of what is allowed. It replaces that against an earlier target.
  double measure(const Target& against) {
    const double error = std::abs(finding_.time - against.best.time());
    const double share = error == 0 ? 0 : error / against.allowance();
    finding_.cost = error / span(against.best.time());
    finding_.error_share = std::max(other_errors_, share);
    return share;
  }

  void note_error(double share) {
    other_errors_ = std::max(other_errors_, share);
    if (std::isnan(share)) other_errors_ = endless;
    finding_.error_share = other_errors_;
  }

  Target target(const Segments& best) const {
    return {request_, best, Promise::optimal, rules_.tolerance};
  }

  const Problem& problem() const { return request_.problem; }
  double span(double time) const { return time + problem().radius / problem().airspeed; }

  const Request& request_;
  const Reply& reply_;
  const Segments& best_;
  const Rules& rules_;
  Finding finding_;
  double other_errors_ = 0;
};

}  // namespace

Finding judge_reply(const Request& request, const Reply& reply, const Segments& best,
                    const Rules& rules) {
  return Judge(request, reply, best, rules).decide();
}

}  // namespace detail

Verdict judge(const Problem& problem, const Solution& solution, const Path& optimum,
              const std::optional<DecisionTable>& table, double tolerance) {
  const auto sectors = table ? std::make_shared<const detail::SectorTable>(*table) : nullptr;
  return verdict_of(judge_reply({problem}, detail::Reply::of(solution), optimum,
                                {Promise::optimal, sectors, tolerance})
                        .cause);
}

}  // namespace trochoid
