#include "harness/hunt/evidence.hpp"

#include <fmt/format.h>

#include <cmath>

#include "harness/tables/confirm.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail::hunting {

std::optional<std::string> evidence_for(const Probe& probe, double tolerance) {
  const Problem& problem = probe.problem;
  const auto flown = [](std::string_view path, const Arrival& arrival) {
    return fmt::format("in 50-digit arithmetic {} ends {:.2g} m and {:.2g} rad from the goal", path,
                       arrival.position_error, arrival.heading_error);
  };
  if (probe.fault == FaultKind::invalid_path && probe.path && probe.message.empty()) {
    const Arrival arrival = fly_precisely(problem, *probe.path, tolerance);
    if (arrival.reached) return std::nullopt;
    return std::isfinite(arrival.position_error) ? flown("its path", arrival)
                                                 : "a duration is negative or not a finite number";
  }
  if (!probe.message.empty()) return probe.message;
  if (probe.fault == FaultKind::too_fast) {
    const double bound = certify(problem, {Status::ok, probe.best}).lower_bound;
    if (probe.time < bound)
      return fmt::format("a certificate proves that no flight takes under {:.10g} s", bound);
    if (!is_slower(problem, solve_exhaustive(problem).path.time(), probe.time.value_or(0),
                   tolerance))
      return std::nullopt;
    return "the exhaustive solver finds nothing as fast, though no certificate proves it";
  }
  const Arrival arrival = fly_precisely(problem, probe.best, default_tolerance);
  return arrival.reached ? std::optional(flown("the best path", arrival)) : std::nullopt;
}

}  // namespace trochoid::detail::hunting
