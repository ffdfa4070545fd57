// The parts of `solve_flight`, and why its answer is the earliest. The symbols are those of
// docs/method.md: radius and airspeed are 1, and seen from the air the goal drifts at -w.
//
// Either some path lasts exactly the first time allowed, or the goal is then out of reach, and the
// answer is the moment when it next comes into reach. It then lies on the boundary of the reachable
// set, so the maximum principle holds as it does for the fastest path.
//
// A path of a given time T. The goal's place p at T is known. Take a net left turn Theta, and let
// the heading sweep rho either side of a middle heading mu. Headings within the net turn are passed
// once, and the others twice. That leaves a time s = T + Theta - 4 rho, in which to cover
//
//     r = q - 4 sin(rho) e(mu)      where q = p + (sin Theta, 1 - cos Theta)
//
// on headings within the sweep. This can be done if |r| <= s and r . e(mu) >= s cos(rho). Both hold
// best for the mu nearest to the bearing of q. As rho grows, the first gets harder and the second
// easier. So one root decides: the widest sweep at which the first still holds. There |r| = s, so
// one straight suffices. A sweep of a whole circle allows every heading, and two straights reach
// any r with |r| <= s. With a free heading, one family of paths covers every time: turn away from
// the goal, turn back, and fly straight at it.
//
// Coming into reach. For each direction of net turn, no path beats the root of LSL's quadratic, and
// if that LSL exists it is the answer. Otherwise the goal's side of the net turn's bisector tells
// whether LSR or RSL can win: cross_tangents.cpp solves those. Three turns have a convex equation
// in any wind, and the goal comes into reach at its later root.
//
// A free heading. The last arc vanishes. A turn and a straight has a concave spare time, like LSR.
// Two turns reach a point on the right, within 3 radii of the first centre, at two times, and
// between them it is out of reach. That region of space and time is convex, so Newton's method from
// the right finds where the drifting goal leaves it.
//
// Near misses. The time jumps only where the goal grazes the reachable set: at an edge, or in a
// strong wind at a side, where 1 + w . e = 0. near_misses.cpp finds those paths. One is accepted if
// it misses by less than the solvers' usual slack, or than `within`.
#pragma once

#include <optional>

#include "solvers/flight/segments.hpp"
#include "solvers/flight/view.hpp"

namespace trochoid::detail::flight {

/// Offers the paths on which the goal comes into reach: of the six words, or for a free heading, of
/// a turn and a straight, or two turns. A path is left out if rounding makes an arc negative.
void offer_six_words(const Views& views, Earliest& earliest);
void offer_free_words(const Views& views, Earliest& earliest);

/// From the start's heading to the goal's, without wrapping. Zero if the heading is free.
struct NetTurn {
  double angle = 0;
  /// The heading halfway through it.
  Vector bisector{1, 0};
};

/// Offers, among `times`, the LSR of this net turn, or the LS if the heading is free. It can only
/// win while the goal is on the left of the bisector.
void offer_cross_tangents(const View& view, const NetTurn& net, TimeSpan times, Earliest& earliest);

/// The miss that counts as arriving, in radii and radians.
struct Tolerance {
  double position = 0;
  double heading = 0;
};

/// Offers the paths on which the goal grazes what is in reach, where the minimum time jumps.
void offer_near_misses(const Views& views, Tolerance tolerance, Earliest& earliest);

/// A path of exactly this time that ends within `tolerance` radii of the goal, if there is one.
std::optional<Segments> path_lasting(const Views& views, double time, double tolerance);

}  // namespace trochoid::detail::flight
