#pragma once

#include "harness/hunt/conventions.hpp"
#include "harness/hunt/search.hpp"

namespace trochoid::detail::hunting {

/// Puts every failure of the search down to a fault, and adds those to the report.
void diagnose(Examiner& examiner, const Search& search, const Health& health, HuntReport& report);

}  // namespace trochoid::detail::hunting
