// From many wrong answers to a few faults. A handful are made ordinary, one feature at a time, and
// what cannot be taken away is what the fault needs. The rest are sorted by those needs.
#pragma once

#include <vector>

#include "harness/hunt/family.hpp"
#include "harness/hunt/ledger.hpp"

namespace trochoid::detail::hunting {

/// Every failure so far is in one of the families, except the costly ones. It asks about `count`
/// problems in each of its rounds.
std::vector<Family> diagnose(Ledger& ledger, std::size_t count, std::uint64_t starts_to_keep);

}  // namespace trochoid::detail::hunting
