// The quantities that the hunt can set. The search pushes them to unusual values to find faults,
// and the diagnosis moves them back to learn what a fault needs.
#pragma once

#include <bitset>
#include <vector>

#include "harness/hunt/quantities.hpp"
#include "harness/samplers/choices.hpp"
#include "harness/tally/statistics.hpp"

namespace trochoid::detail::hunting {

/// A feature can be set in up to this many ways, which keep different things as they are. Way 0
/// changes the fewest of the problem's numbers.
inline constexpr int ways_to_set = 4;

struct Feature : Quantity {
  /// The result may be invalid.
  Problem (*set)(const Geometry&, double value, int way) = nullptr;
  /// A value is unusual outside this interval, or next to a landmark.
  Interval usual = {};
  std::vector<double> landmarks = {};
  /// A value at which solvers might break.
  double (*hard_value)(Choices&) = nullptr;
  bool needs_wind = false;
  /// A `Range` can bound it, so that even a rough bound is worth telling.
  bool bounds_a_range = false;
  /// It depends on the axes or the units, so that a bound on it is seldom the real one.
  bool incidental = false;
  /// Setting it adds whole turns, so that nothing lies between two of its values.
  bool steps = false;

  /// The landmark that the value is next to, if there is one.
  std::optional<double> landmark_at(double value) const;
  bool is_unusual(double value) const;
  double any_usual_value(Choices& choices) const;
  /// The usual values, or more nearly so, that are closest to an unusual one.
  std::vector<double> values_to_free(double value) const;
};

/// For each feature, whether it is unusually low, unusually high, or next to a landmark.
using UnusualTraits = std::bitset<96>;

class Features {
 public:
  explicit Features(bool still_air);

  const std::vector<const Feature*>& all() const { return features_; }
  const Feature& negative_zero() const { return *features_.back(); }
  UnusualTraits unusual_in(const Geometry& geometry) const;
  /// One that has a value here.
  const Feature& any_of(const Geometry& geometry, Choices& choices) const;

  // Each changes one feature, chosen by chance.
  Problem made_hard(const Geometry& geometry, Choices& choices) const;
  Problem redrawn(const Geometry& geometry, Choices& choices) const;
  /// By a step of any size.
  Problem nudged(const Geometry& geometry, Choices& choices) const;

 private:
  std::vector<const Feature*> features_;
};

}  // namespace trochoid::detail::hunting
