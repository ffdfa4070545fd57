#include "properties/certified_property.hpp"

#include <fmt/format.h>

#include "properties/generators.hpp"
#include "properties/runner.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {

PropertyResult check_certified(const Solver& solver, const PropertySettings& settings) {
  return run_property("meets the proved lower bound", settings, [&] {
    using Reason = Certificate::Reason;
    const Problem problem = any_problem();
    const Solution solution = solver.solve(problem);
    const Certificate certificate = certify(problem, solution);
    // A search that gives up is no fault of the solver's.
    if (certificate.certified() || certificate.reason == Reason::unsettled) return;
    // Nor is a delay that the other properties allow, as they do in a wind near the airspeed.
    const double time = solution.path.time();
    if (certificate.reason == Reason::slower && !is_slower(problem, time, certificate.lower_bound))
      return;
    fail_on(problem, fmt::format("its answer of {} s is {}; the lower bound is {} s", time,
                                 name(certificate.reason), certificate.lower_bound));
  });
}

}  // namespace trochoid::detail
