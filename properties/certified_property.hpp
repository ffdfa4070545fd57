#pragma once

#include "trochoid/properties.hpp"

namespace trochoid::detail {

/// For a solver that promises the optimum: its time meets the proved bound. Unlike the other
/// properties, this one needs no rival path, and so assumes nothing about what the best one is
/// like.
PropertyResult check_certified(const Solver& solver, const PropertySettings& settings);

}  // namespace trochoid::detail
