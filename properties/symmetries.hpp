// Changes to a problem that cannot alter its answer, and what they make of a path.
#pragma once

#include "trochoid/path.hpp"

namespace trochoid::detail::symmetry {

struct Solved {
  Problem problem;
  Path path;
};

/// Those that need a number draw it from the running property.
Solved translated(Solved flight);
Solved rotated(Solved flight);
Solved reflected(Solved flight);
Solved scaled(Solved flight);
Solved reversed(Solved flight);

}  // namespace trochoid::detail::symmetry
