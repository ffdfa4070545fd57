// The trusted part of a certificate, and its argument.
//
// Measure lengths in turn radii, and times in radii over the airspeed. Put the start at the origin
// with heading 0, and let g be the goal, w the wind and e(ψ) = (cos ψ, sin ψ). A flight is a
// heading ψ(t), followed without wrapping, that changes at a rate of at most 1. It arrives at time
// T if ψ(T) is the goal's heading plus whole circles, and
//
//   g = wT + ∫ e(ψ(t)) dt.
//
// Every flight has a sweep. Suppose that the net turn b = ψ(T) is to the left, so b ≥ 0; the right
// is the mirror image. Let low ≤ 0 and high ≥ b be the least and the greatest heading flown. The
// heading passes each value between 0 and b at least once. It passes each other value between low
// and high at least twice, on the way out and on the way back. Passing a band of headings takes at
// least as long as the band is wide. So part of the flight's time, the sweep, is spoken for:
//
//   τ = 2 (high − low) − b                                    the time that it takes
//   B = 2 ∫ e(ψ) dψ over [low, high] − ∫ e(ψ) dψ over [0, b]  how far it moves through the air
//
// The other T − τ is spent at headings between low and high.
//
// Every direction gives a bound. Take any unit vector u, and let h be at least u·e(ψ) for every
// heading flown. Outside its sweep, the aircraft moves along u through the air no faster than h. So
// u·g ≤ u·w T + u·B + h (T − τ), which is
//
//   (h + u·w) T  ≥  u·(g − B) + h τ.
//
// The checker calls this gain × T ≥ distance. If the gain is positive, T is at least distance /
// gain. If not, an inequality that fails at one time fails at all later times, and from then on no
// such flight arrives. Also T ≥ τ, and T is at least the time that the request says to wait.
//
// Boxes make it finite. A box is the set of flights that sweep all of [low, high] and never leave a
// wider range [lowest, highest]. Take τ and B from the narrow range and h from the wide one, and
// the inequality holds for the whole box. Any heading splits a box in two: the flights that go
// beyond it, and those that do not. The wide range may be infinite, and then h = 1.
//
// Four families cover all flights. A family is the flights whose net turn lies between some b₁ and
// b₂ on one side. Its first box has the narrow range [0, b₁] and an infinite wide one. In the
// sweep, b becomes the lesser of b₂ and high, which counts no heading more often than it is passed.
// Each side has two families: the least net turn that ends on the goal's heading, and all from one
// circle more upwards. With a free final heading each side has one, from 0 upwards. `within` widens
// b₁ and b₂, and is taken off the distance.
//
// The least bound over all boxes of all families is the lower bound.
//
// The bound is sharp, though the proof does not need that: outside its sweep a flight can mix its
// headings at will, so it reaches a convex set, and some direction parts a goal from that.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// The flights whose net turn, from the first heading to the last, is between `least_turn` and
/// `most_turn` radians to one side.
struct Family {
  /// +1 for the left, and -1 for the right, which is handled as the left's mirror image.
  double side = 1;
  double least_turn = 0;
  double most_turn = 0;
};

/// Every flight that ends on a heading that the request accepts is in one of these.
std::vector<Family> families(const Request& request);

/// What to do with the box in hand. Angles are from the start's heading, towards the family's side.
struct Step {
  enum class Kind : std::uint8_t {
    /// Part the flights by whether their lowest, or highest, heading goes beyond `angle`. The
    /// steps for those that stay within it come first.
    split_low,
    split_high,
    /// Ask how long the box's flights need to get far enough in the direction `angle`.
    project,
    /// The same straight into the wind, a direction that no double need name.
    project_upwind,
    /// Leave the box.
    done,
  };

  Kind kind = Kind::done;
  double angle = 0;
};

/// The steps for each of `families(request)` in turn.
using Proof = std::vector<Step>;

/// Seconds before which no flight meets the valid request. This is true of any proof: a bad one
/// only gives a low bound.
double proved_bound(const Request& request, std::span<const Step> proof);

/// The part of that bound which needs no proof: `not_before`, and what the climb takes.
double proved_wait(const Request& request);

/// What is proved of a path. A comparison that the balls leave open counts as false.
struct Flown {
  /// To the tolerances of `fly`, and the request's `within`.
  bool arrives = false;
  bool late_enough = false;
  /// Seconds, rounded down.
  double time = 0;
  /// The least bound that certifies it, rounded up.
  double bound_needed = 0;
};

Flown fly_in_balls(const Request& request, std::span<const Segment> segments);

}  // namespace trochoid::detail
