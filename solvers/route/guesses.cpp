#include "solvers/route/guesses.hpp"

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid::detail {
namespace {

double length_of(const Problem& leg) {
  return std::hypot(leg.goal.x - leg.start.x, leg.goal.y - leg.start.y);
}

double course_of(const Problem& leg) {
  return std::atan2(leg.goal.y - leg.start.y, leg.goal.x - leg.start.x);
}

// The heading that holds a course, or comes nearest to it.
double crabbed(double course, const Problem& leg) {
  const double crosswind = leg.wind.y * std::cos(course) - leg.wind.x * std::sin(course);
  return course - std::asin(std::clamp(crosswind / leg.airspeed, -1.0, 1.0));
}

// The course at `points[index]` along the circle through it and the two points nearest in order.
double smooth_course(std::span<const RouteLeg> legs, std::size_t index) {
  if (legs.size() == 1) return course_of(legs[0].problem());
  const std::size_t middle = std::clamp<std::size_t>(index, 1, legs.size() - 1);
  const Problem& in = legs[middle - 1].problem();
  const Problem& out = legs[middle].problem();
  const double bend = std::remainder(course_of(out) - course_of(in), two_pi);
  const double course = course_of(in) + std::atan2(length_of(in) * std::sin(bend),
                                                   length_of(out) + length_of(in) * std::cos(bend));
  // A chord makes equal angles with the circle at its two ends.
  return index == middle ? course : 2 * course_of(index < middle ? in : out) - course;
}

// Adds the headings at either end of the flights that are one turn. A turn of `arc` moves the
// aircraft 2 sin(arc / 2) through the air, so the miss is convex and has at most two roots.
void add_single_turns(const Problem& leg, Headings& guesses) {
  const auto goal_after = [&](double arc) {
    return std::pair((leg.goal.x - leg.start.x) / leg.radius - arc * leg.wind.x / leg.airspeed,
                     (leg.goal.y - leg.start.y) / leg.radius - arc * leg.wind.y / leg.airspeed);
  };
  const auto miss = [&](double arc) {
    const auto [x, y] = goal_after(arc);
    return std::sqrt(x * x + y * y) - 2 * std::sin(arc / 2);
  };
  const auto [deepest, depth] = boost::math::tools::brent_find_minima(miss, 0.0, two_pi, 26);
  // A turn that falls just short is near a flight with little straight in it.
  if (depth > 0.1) return;
  const auto root_in = [&, deepest = deepest, depth = depth](double low, double high) {
    if (depth >= 0 || miss(low) * miss(high) > 0) return deepest;
    std::uintmax_t steps = 60;
    return boost::math::tools::bisect(miss, low, high, boost::math::tools::eps_tolerance<double>(),
                                      steps)
        .first;
  };
  for (const double arc : {root_in(0, deepest), root_in(deepest, two_pi)}) {
    const auto [x, y] = goal_after(arc);
    for (const double side : {-1.0, 1.0}) guesses.push_back(std::atan2(y, x) + side * arc / 2);
  }
}

// The final heading of the fastest flight, if the first is given.
void add_free_arrival(const Problem& leg, double offset, Headings& guesses) {
  const Flight flight = solve_flight({.problem = leg, .free_heading = true});
  if (flight.ok()) guesses.push_back(flight.trajectory.problem().goal.heading + offset);
}

// The same track, flown the other way.
Problem backwards(const Problem& leg) {
  return {{leg.goal.x, leg.goal.y, leg.goal.heading + pi},
          {leg.start.x, leg.start.y, leg.start.heading + pi},
          {-leg.wind.x, -leg.wind.y},
          leg.airspeed,
          leg.radius};
}

}  // namespace

Headings guess_headings(std::span<const RoutePoint> points, std::span<const RouteLeg> legs,
                        std::size_t index) {
  const double smooth = crabbed(smooth_course(legs, index), legs[0].problem());
  Headings guesses{smooth};
  for (std::size_t i = index == 0 ? 0 : index - 1; i <= index && i < legs.size(); ++i) {
    const Problem& leg = legs[i].problem();
    guesses.push_back(crabbed(course_of(leg), leg));
    add_single_turns(leg, guesses);
    if (i < index && points[i].heading) add_free_arrival(leg, 0, guesses);
    if (i == index && points[i + 1].heading) add_free_arrival(backwards(leg), -pi, guesses);
    // The heading cannot change by more than this along a short leg.
    const double reach = length_of(leg) / leg.radius;
    if (reach > 1) continue;
    for (const double share : {-0.5, -0.25, -0.125, 0.125, 0.25, 0.5})
      guesses.push_back(smooth + share * reach);
  }
  return guesses;
}

}  // namespace trochoid::detail
