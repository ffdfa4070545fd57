// Inputs for a running property, from the generators of the sampler `hard`. Each is built from
// small integers, so that RapidCheck shrinks it towards zeros, quarter turns and short decimals.
#pragma once

#include <vector>

#include "harness/samplers/choices.hpp"
#include "properties/integrate.hpp"
#include "trochoid/problem.hpp"

namespace trochoid::detail {

/// From 0 to count - 1.
int any_index(int count);

/// From 0 to `most`, in up to three decimals.
double any_decimal(int most);

/// The running property's choices.
class ShrinkingChoices final : public Choices {
 public:
  enum class Grain { thousandths, millionths };

  explicit ShrinkingChoices(Grain grain = Grain::thousandths) : grain_(grain) {}

  int index(int count) override { return any_index(count); }
  double fraction() override;

 private:
  Grain grain_;
};

/// Often on a quadrant's border, or a hair from one.
double any_angle();

/// A start, a wind, an airspeed and a radius. The wind is often nearly nothing or nearly airspeed.
Problem any_conditions(bool still_air = false);

/// One of the four words, or of all six, whose segments often vanish or nearly do.
Path any_path(const Problem& conditions, bool three_turns_too);

/// Any number of segments, at any turn rate within the limit.
std::vector<Control> any_controls(const Problem& conditions);

/// A `hard_goal` in `any_conditions`.
Problem any_problem(bool still_air = false);

}  // namespace trochoid::detail
