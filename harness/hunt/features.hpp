// The quantities that the hunt can set. The search pushes them to unusual values to find faults,
// and the explanation moves them to learn what a fault needs.
#pragma once

#include <optional>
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
  /// It depends on the axes or the units, so that a bound on it is seldom the real one.
  bool incidental = false;

  /// The landmark that the value is next to, if there is one.
  std::optional<double> landmark_at(double value) const;
  bool is_unusual(double value) const;
  double any_usual_value(Choices& choices) const;
  /// The usual values, or more nearly so, that are closest to an unusual one.
  std::vector<double> values_to_free(double value) const;
};

/// One feature of a problem, on its way to another value.
struct Step {
  Geometry from;
  const Feature* feature;
  double value;
  int way;

  /// Where it ends.
  Problem problem() const { return feature->set(from, value, way); }
  /// So far along it, in log-odds: 0 is half way, and -40 and 40 are its ends.
  Problem partly(double odds) const;
};

class Features {
 public:
  explicit Features(bool still_air);

  const std::vector<const Feature*>& all() const { return features_; }
  /// One that has a value here.
  const Feature& any_of(const Geometry& geometry, Choices& choices) const;

  // Each changes one feature, chosen by chance.
  Step made_hard(const Geometry& geometry, Choices& choices) const;
  Step redrawn(const Geometry& geometry, Choices& choices) const;
  /// By a step of any size.
  Step nudged(const Geometry& geometry, Choices& choices) const;

 private:
  std::vector<const Feature*> features_;
};

}  // namespace trochoid::detail::hunting
