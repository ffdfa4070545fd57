#include "harness/hunt/identity.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "harness/hunt/thresholds.hpp"
#include "harness/judge/path_taking.hpp"
#include "harness/samplers/portable.hpp"
#include "harness/text/text.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail::hunting {
namespace {

double power_above(double x) { return power_of_ten(static_cast<int>(std::ceil(std::log10(x)))); }

double turning_in(const Problem& problem, const Path& path) {
  const double seconds = has_three_turns(path.word) ? path.time() : path.time() - path.durations[1];
  return seconds * problem.airspeed / problem.radius;
}

// In wind a circle changes the whole path, and shows only in how far the same word turns.
bool has_a_circle_more(const Problem& problem, const Path& flown, const Path& best) {
  for (std::size_t segment = 0; segment < flown.durations.size(); ++segment) {
    if (circles_in(problem, flown, segment) > 0) return true;
  }
  return flown.word == best.word && !has_three_turns(best.word) &&
         turning_in(problem, flown) > turning_in(problem, best) + pi;
}

Identity identity_of(const Record& record, const Path& best) {
  const auto& [reply, finding] = std::tie(record.reply, record.finding);
  if (finding.cause == Cause::crash || finding.cause == Cause::hang) {
    std::string words = without_trace(reply.message);
    std::erase_if(words, [](char c) { return !is_letter(c) || c == 'e'; });
    return {Instead::no_answer, {}, std::move(words)};
  }
  if (finding.cause == Cause::unsolved || finding.cause == Cause::unreadable)
    return {Instead::no_answer};
  if (!finding.flown || finding.cause == Cause::wrong_time) return {Instead::no_path_takes_it};
  if (has_a_circle_more(record.problem(), *finding.flown, best)) return {Instead::added_circle};
  return {Instead::other_path, left_form(best.word)};
}

// A wide tolerance can excuse a detour at a jump, or a loop on a long way. Neither is rounding,
// and nor is the exact path of a word that does not tie with the best.
bool is_a_detour(const Record& record, const Finding& coarse, const Geometry& geometry) {
  const Problem& problem = record.problem();
  const double lost = coarse.time - geometry.best.time();
  if (lost > detour_in_allowances *
                 time_allowance(record.request, Segments(geometry.best), coarsest_rounding))
    return true;
  const std::optional<Path> flown =
      record.finding.flown ? record.finding.flown : record.reply.segments.as_path();
  if (record.finding.flown && record.finding.flown->word != geometry.best.word &&
      record.finding.cause != Cause::wrong_time && lost > 0 && record.finding.cost > widest_tie)
    return true;
  return flown && lost * problem.airspeed > problem.radius &&
         turning_in(problem, *flown) > turning_in(problem, geometry.best) + pi;
}

// Of any gross failure here.
Tier tier_at(const Geometry& geometry) {
  if (Extremes(geometry.problem).any()) return Tier::extreme;
  return std::ranges::min(geometry.lengths) < vanishing_length ? Tier::edge : Tier::everyday;
}

}  // namespace

Path promised_path(const Record& record, Promise promise) {
  const Path best = record.finding.best.value_or(Path{});
  return promise == Promise::best_of_four && has_three_turns(best.word)
             ? best_of_four(record.problem())
             : best;
}

std::optional<Failure> identify(const Record& record, const Rules& rules, double noise) {
  if (!is_fault(record.finding.cause, rules.promise)) return std::nullopt;
  const Geometry geometry(record.problem(), promised_path(record, rules.promise));
  Failure failure{record, geometry, identity_of(record, geometry.best), tier_at(geometry)};
  if (failure.identity.instead == Instead::no_answer || rules.tolerance >= coarsest_rounding)
    return failure;

  const Segments optimum = best_flight(record.request);
  const auto judged_at = [&](double tolerance) {
    return judge_reply(record.request, record.reply, optimum, {rules.promise, {}, tolerance});
  };
  const Finding coarse = judged_at(coarsest_rounding);
  const bool is_cleared = !is_fault(coarse.cause, rules.promise);
  if (is_cleared && !is_a_detour(record, coarse, geometry)) {
    // With half of it to spare, since another hunt will find errors a little greater.
    double enough = power_above(2 * rules.tolerance);
    if (coarse.cause == Cause::optimal)
      enough = std::max(
          enough, power_above(rules.tolerance *
                              std::min(record.finding.error_share, 1 / rules.tolerance) / 10));
    while (enough < coarsest_rounding && is_fault(judged_at(enough / 2).cause, rules.promise))
      enough = power_above(2 * enough);
    failure.tier = Tier::rounding;
    failure.cleared_by = std::min(enough, coarsest_rounding);
    failure.is_noise = failure.cleared_by <= noise;
    return failure;
  }
  failure.is_near_a_jump = is_cleared;

  // An inexact solver's path shows only through its noise, and may then be slow as well as inexact.
  if (failure.identity.instead == Instead::no_path_takes_it &&
      (noise > 0 || is_cleared || record.reply.kind == Reply::Kind::path)) {
    Record blurred = record;
    blurred.finding = noise > 0 && !is_cleared ? judged_at(noise) : coarse;
    if (blurred.finding.flown && blurred.finding.time > geometry.best.time()) {
      failure.identity = identity_of(blurred, geometry.best);
      failure.record.finding.flown = blurred.finding.flown;
    }
  }
  return failure;
}

}  // namespace trochoid::detail::hunting
