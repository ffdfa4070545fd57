// What the problems of one fault have in common.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "harness/hunt/features.hpp"

namespace trochoid::detail::hunting {

/// A feature stays in one of its zones or, without a zone, in a narrow range.
struct Need {
  const Feature* feature;
  const Zone* zone = nullptr;
  Interval range = {};

  bool met_by(const Anatomy& anatomy) const;
};

bool all_met(std::span<const Need> needs, const Anatomy& anatomy);

/// Widens `range` to hold `value`, unless that is NaN.
void widen(Interval& range, double value);
Interval empty_range();

std::string describe(const Coincidence& coincidence);

/// Each need in words, with the bounds that the fault's problems keep to. Then, if there are enough
/// problems to tell, any plain bound on the wind and the distance.
std::vector<std::string> describe_needs(std::span<const Need> needs, const Features& features,
                                        std::span<const Anatomy> problems);

}  // namespace trochoid::detail::hunting
