// Flight in steady wind as an OMPL state space. States are SE(2), with the yaw as the heading.
#pragma once

#include <ompl/base/MotionValidator.h>
#include <ompl/base/Planner.h>
#include <ompl/base/SpaceInformation.h>
#include <ompl/base/spaces/SE2StateSpace.h>
#include <ompl/geometric/PathGeometric.h>

#include <utility>

#include "trochoid/solver.hpp"

namespace trochoid {

/// Distance is flight time in seconds. It is not symmetric, and nor is a motion's validity, so use
/// a planner that `check_planner` accepts.
class WindStateSpace : public ompl::base::SE2StateSpace {
 public:
  /// Throws std::invalid_argument, naming the cause, if no problem with these values is valid.
  WindStateSpace(Wind wind, double airspeed, double radius, Solver solver = find_solver("direct"));

  Problem problem(const ompl::base::State* from, const ompl::base::State* to) const;
  Solution solve(const Problem& problem) const { return solver_.solve(problem); }

  /// Sets `state` to where the path is after `time` seconds.
  void place(const Problem& problem, const Path& path, double time, ompl::base::State* state) const;

  /// Checks are at most this far apart along the ground track, in any wind. As in OMPL's own
  /// SE(2), it is the validity checking resolution times the diagonal of the bounds.
  double metres_between_checks() const;
  /// How many checks, evenly spaced in time, a flight of `time` seconds gets.
  unsigned checks_for(double time) const;

  /// Infinite if the solver finds no path.
  double distance(const ompl::base::State* from, const ompl::base::State* to) const override;
  void interpolate(const ompl::base::State* from, const ompl::base::State* to, double share,
                   ompl::base::State* state) const override;
  unsigned validSegmentCount(const ompl::base::State* from,
                             const ompl::base::State* to) const override;
  /// In seconds, like every distance in this space.
  double getMaximumExtent() const override;
  double getLongestValidSegmentLength() const override;

  /// Its samples near a state are at most the given seconds of flight from it.
  ompl::base::StateSamplerPtr allocDefaultStateSampler() const override;

  bool isMetricSpace() const override { return false; }
  bool hasSymmetricDistance() const override { return false; }
  bool hasSymmetricInterpolate() const override { return false; }
  void sanityChecks() const override;

 private:
  Problem conditions_;
  Solver solver_;
};

/// Checks a motion with one solve, where OMPL's default validator solves again for every point.
class WindMotionValidator : public ompl::base::MotionValidator {
 public:
  /// Throws std::invalid_argument unless the state space is a `WindStateSpace`.
  explicit WindMotionValidator(const ompl::base::SpaceInformationPtr& information);

  bool checkMotion(const ompl::base::State* from, const ompl::base::State* to) const override;
  bool checkMotion(const ompl::base::State* from, const ompl::base::State* to,
                   std::pair<ompl::base::State*, double>& last_valid) const override;

 private:
  const WindStateSpace* space_;
};

/// Throws std::invalid_argument unless the planner, as it is now set, is known to check each motion
/// in the direction flown, and to read distances as seconds. The way back is another curve, so
/// other planners' plans could cross an obstacle (docs/planners.md).
void check_planner(const ompl::base::Planner& planner);

/// The fastest valid way along the plan with short cuts among `cuts` of its states, which takes up
/// to cuts^2 / 2 motion checks however long the plan is. Use it in place of `PathSimplifier`'s
/// `shortcutPath` or `partialShortcutPath`, which check some motions in reverse.
ompl::geometric::PathGeometric shorten_plan(const ompl::geometric::PathGeometric& plan,
                                            unsigned cuts = 64);

}  // namespace trochoid
