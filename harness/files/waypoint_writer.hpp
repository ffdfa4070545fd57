#pragma once

#include <span>

#include "harness/system/file.hpp"
#include "trochoid/path.hpp"

namespace trochoid::detail {

/// CSV with the header t,x,y,z,psi.
void write_waypoints(const Output& output, std::span<const State> states);

}  // namespace trochoid::detail
