#include "harness/hunt/evidence.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/hunt/identity.hpp"
#include "harness/judge/judge.hpp"
#include "harness/tables/confirm.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail::hunting {

std::optional<std::string> evidence_for(const Record& record, double tolerance) {
  const Problem& problem = record.problem();
  const Finding& finding = record.finding;
  const Path best = finding.best.value_or(Path{});
  const std::optional<Path> path = record.reply.segments.as_path();
  const auto flown = [](std::string_view which, const Arrival& arrival) {
    return fmt::format("in 50-digit arithmetic {} ends {:.2g} m and {:.2g} rad from the goal",
                       which, arrival.position_error, arrival.heading_error);
  };
  if (finding.cause == Cause::invalid_path && path) {
    const Arrival arrival = fly_precisely(problem, *path, tolerance);
    if (arrival.reached) return std::nullopt;
    return std::isfinite(arrival.position_error) ? flown("its path", arrival)
                                                 : "a duration is negative or not a finite number";
  }
  if (is_mishap(finding.cause) || fault_kind_of(finding.cause) == FaultKind::invalid_path) {
    return without_trace(describe(record, tolerance));
  }
  if (const std::string hint = remark_on(record, tolerance);
      record.reply.is_bare_number() && !hint.empty())
    return hint;
  if (finding.cause == Cause::too_fast && finding.time > finding.least_time) {
    const Solution four = solve_exhaustive(problem, four_words);
    if (!is_slower(problem, four.path.time(), finding.time, tolerance)) return std::nullopt;
    return "the exhaustive solver finds none of the four words as fast";
  }
  if (finding.cause == Cause::too_fast) {
    const double bound = certify(problem, solve_direct(problem)).lower_bound;
    if (finding.time < bound)
      return fmt::format("a certificate proves that no flight takes under {:.10g} s", bound);
    if (!is_slower(problem, solve_exhaustive(problem).path.time(), finding.time, tolerance))
      return std::nullopt;
    return "the exhaustive solver finds nothing as fast, though no certificate proves it";
  }
  const Arrival arrival = fly_precisely(problem, best, default_tolerance);
  return arrival.reached ? std::optional(flown("the best path", arrival)) : std::nullopt;
}

}  // namespace trochoid::detail::hunting
