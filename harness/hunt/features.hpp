// The quantities in which a solver's fault can be thin. The hunt pushes them to their landmarks to
// find faults, and makes them ordinary again to learn what a fault needs.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "harness/core/statistics.hpp"
#include "harness/hunt/quantities.hpp"

namespace trochoid::detail::hunting {

/// Values of a feature that ordinary problems seldom have.
struct Zone {
  enum class Shape : std::uint8_t { below, above, around, around_quarter_turns };

  Shape shape;
  /// The bound, or the landmark.
  double at = 0;

  bool contains(double value) const;
  /// For the shapes around a landmark: how far off it the value is.
  double gap(double value) const;
};

struct Feature {
  /// Around a value: "the wind" is "under 0.1" "of the airspeed".
  std::string_view subject;
  std::string_view unit;
  /// May be `meaningless`.
  double (*measure)(const Anatomy&);
  Problem (*set)(const Anatomy&, double value, Choices&);
  Interval ordinary;
  std::vector<Zone> zones;
  /// A value at which solvers might break.
  double (*hard_value)(Choices&);
  bool needs_wind = false;
  /// False if `set` can only come near the value.
  bool continuous = true;
  /// Even a wide bound on it is worth telling.
  bool headline = false;

  bool is_angle() const { return zones.front().shape == Zone::Shape::around_quarter_turns; }
  Quantity quantity() const { return {subject, unit, measure}; }
  double ordinary_value(Choices& choices) const;
};

/// A feature in one of its zones.
struct Oddity {
  const Feature* feature;
  const Zone* zone;

  bool holds(const Anatomy& anatomy) const { return zone->contains(feature->measure(anatomy)); }
};

/// The features that a hunt may change.
class Features {
 public:
  explicit Features(bool still_air);

  const std::vector<const Feature*>& all() const { return features_; }
  std::vector<Oddity> oddities(const Anatomy& anatomy) const;

  // Each changes one feature, chosen by chance. The result may be invalid.
  Problem made_hard(const Anatomy& anatomy, Choices& choices) const;
  Problem redrawn(const Anatomy& anatomy, Choices& choices) const;
  /// By a step of any size.
  Problem nudged(const Anatomy& anatomy, Choices& choices) const;

 private:
  const Feature& any_of(const Anatomy& anatomy, Choices& choices) const;

  std::vector<const Feature*> features_;
};

}  // namespace trochoid::detail::hunting
