#pragma once

#include <vector>

#include "harness/hunt/examiner.hpp"

namespace trochoid::detail::hunting {

/// A fault, before its example is checked in high precision.
struct Diagnosis {
  Fault fault;
  Probe example;
};

/// Every failure so far counts towards one of these. `easy` is any ordinary problem in range, and
/// `noise` a tolerance that clears the solver's usual rounding.
std::vector<Diagnosis> diagnose(Examiner& examiner, const Problem& easy, double noise);

}  // namespace trochoid::detail::hunting
