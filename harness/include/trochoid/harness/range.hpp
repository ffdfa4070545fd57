// The problems for which a solver is meant. Outside them it is neither asked nor judged.
#pragma once

#include <limits>
#include <string>

#include "trochoid/detail/binding.hpp"
#include "trochoid/problem.hpp"

namespace trochoid {

struct Range {
  /// Only the sizes, headings and winds that real vehicles meet:
  ///
  ///   radius     0.1 to 10,000 m
  ///   airspeed   0.1 to 500 m/s
  ///   distance   none, or 0.001 to 1,000 radii
  ///   start      within 1,000 radii of the origin
  ///   headings   -2 pi to 2 pi
  ///   wind       none, or 0.001 to 0.9 of the airspeed
  bool everyday = false;
  /// From the start to the goal, in radii.
  double min_distance = 0;
  double max_distance = std::numeric_limits<double>::infinity();
  /// Wind speed over airspeed.
  double max_wind = 1;
  /// The best path has no segment shorter than this, in radii. At most 1.
  double min_segment = 0;

  bool contains(const Problem& problem) const;

  friend bool operator==(const Range&, const Range&) = default;

  TROCHOID_BINDS(everyday, min_distance, max_distance, max_wind)
};

/// The flags that state it, such as "--everyday --min-distance 2". Empty if it is not limited.
std::string to_string(const Range& range);

}  // namespace trochoid
