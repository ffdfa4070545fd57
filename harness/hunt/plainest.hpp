#pragma once

#include <span>
#include <vector>

#include "harness/hunt/family.hpp"
#include "harness/hunt/ledger.hpp"

namespace trochoid::detail::hunting {

/// For each family, an example in short decimals that still shows a good part of its cost: where
/// the fault allows, from the origin, in still air, and with a radius and an airspeed of 1. It asks
/// up to `count` problems in each of `rounds`.
std::vector<Probe> plainest_examples(Ledger& ledger, std::span<const Family> families,
                                     std::size_t count, int rounds);

}  // namespace trochoid::detail::hunting
