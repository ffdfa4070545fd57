// Numbers that a solver may work out on its way, and compare with a constant. Unlike a feature,
// none can be set directly: the hunt reaches a value by bisection.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "harness/hunt/moves.hpp"

namespace trochoid::detail::hunting {

struct Quantity {
  std::string_view subject;
  std::string_view unit;
  /// May be `meaningless`.
  double (*measure)(const Anatomy&);

  bool is_angle() const { return unit == "rad"; }
  /// How far a value is above a landmark. For an angle, that is the short way round.
  double excess(double value, double landmark) const;
  /// A constant that a program might hold, near `value`.
  double round_number_near(double value, Choices& choices) const;
};

std::span<const Quantity> derived_quantities();

/// A derived quantity that stays at a round number.
struct Coincidence {
  const Quantity* quantity;
  double landmark;
  /// The most by which it strays.
  double gap = 0;
  /// At the landmark or at its negative.
  bool mirrored = false;

  double gap_of(const Anatomy& anatomy) const;
  bool holds(const Anatomy& anatomy) const;
};

/// The closest that all of the problems share, if they are enough to tell.
std::optional<Coincidence> shared_coincidence(std::span<const Anatomy> problems);

}  // namespace trochoid::detail::hunting
