// The equations of motion, by quadrature. Nothing here comes from the solvers or the harness.
#pragma once

#include <vector>

#include "trochoid/path.hpp"

namespace trochoid::detail {

struct Control {
  /// As a share of the limit, from -1 (right) to 1 (left).
  double turn = 0;
  double seconds = 0;
};

std::vector<Control> controls_of(const Path& path);

/// Where the controls lead from the problem's start.
Pose integrate(const Problem& problem, const std::vector<Control>& controls);

}  // namespace trochoid::detail
