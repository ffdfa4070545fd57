// The check before the search. A solver that takes degrees for radians fails nearly everywhere, and
// a list of its faults would only bury that. So it first gets a few easy problems. If nearly all go
// wrong, the same answers are judged again under each convention that it might be following.
#pragma once

#include <optional>

#include "harness/hunt/examiner.hpp"

namespace trochoid::detail::hunting {

struct Health {
  /// The easy problems, with their findings.
  Records easy;
  /// A tolerance that clears its rounding on them. Zero if it has none.
  double noise = 0;
  /// Of the kind `convention`, if one explains its answers.
  std::optional<Fault> convention;
};

Health check_health(Examiner& examiner);

}  // namespace trochoid::detail::hunting
