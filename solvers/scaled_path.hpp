// Paths in the wind frame's units, where a radian of turn and a radius of straight each take 1.
#pragma once

#include <array>

#include "solvers/tolerance.hpp"
#include "trochoid/frames.hpp"
#include "trochoid/path.hpp"

namespace trochoid::detail {

using Lengths = std::array<double, 3>;

/// Exchanges left and right, so that only words that start with L need code.
inline WindFrameProblem mirror(const WindFrameProblem& problem) {
  return {problem.x, -problem.y, -problem.start_heading, -problem.goal_heading, problem.wind_ratio};
}

/// The fastest of the paths offered so far.
class Fastest {
 public:
  double time() const { return time_; }

  void offer(Word word, const Lengths& lengths) {
    const Path path{word, lengths};
    if (path.time() >= time_) return;
    time_ = path.time();
    path_ = path;
  }

  Solution in_seconds(const Problem& problem) const {
    if (time_ == infinity) return {Status::no_path, {}};
    Path path = path_;
    for (double& duration : path.durations) duration *= problem.radius / problem.airspeed;
    return {Status::ok, path};
  }

 private:
  double time_ = infinity;
  Path path_;
};

}  // namespace trochoid::detail
