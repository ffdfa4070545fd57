#include "harness/certify/proof.hpp"

#include <algorithm>

#include "harness/certify/search.hpp"
#include "trochoid/harness/certify.hpp"

namespace trochoid::detail {

Proved prove_up_to(const Request& request, double time) {
  const double unit_time = request.problem.radius / request.problem.airspeed;
  const double aim = time * (1 - certified_tolerance / 2) - unit_time * certified_tolerance / 2;
  const ProofSearch search = search_for_proof(request, aim);
  return {std::min(time, proved_bound(request, search.proof)), false, search.saw_sooner};
}

Proved prove_path(const Request& request, std::span<const Segment> path, const Request& rivals) {
  const Flown flown = fly_in_balls(request, path);
  // Half of the tolerance is left for the difference between doubles and balls.
  const ProofSearch search = search_for_proof(rivals, (flown.time + flown.bound_needed) / 2);
  const double bound = proved_bound(rivals, search.proof);
  // A path that misses by a rounding error can beat every exact one, by as much as a loop.
  return {std::min(bound, flown.time),
          flown.arrives && flown.late_enough && bound >= flown.bound_needed, search.saw_sooner};
}

}  // namespace trochoid::detail
