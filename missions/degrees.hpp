// Angles as maps and ground stations write them.
#pragma once

#include <string_view>

#include "harness/files/terms.hpp"

namespace trochoid::detail {

/// Degrees from the likes of 47.3977°, 33.90 S, N47 23.86 and 8°32'44.2"E. Throws
/// std::invalid_argument with the reason, also for a hemisphere that does not suit the term.
double parse_degrees(std::string_view cell, Term term);

}  // namespace trochoid::detail
