#include "experiments/ompl/yardstick.hpp"

#include <benchmark/benchmark.h>
#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>

#include <cmath>
#include <memory>
#include <numbers>

namespace trochoid::detail {
namespace {

// One space for all radii. A space for each problem would charge OMPL for the cache misses.
class AnyRadiusSpace : public ompl::base::DubinsStateSpace {
 public:
  void set_radius(double radius) { rho_ = radius; }
};

}  // namespace

TimedWork ompl_dubins(std::span<const Problem> problems) {
  using State = ompl::base::ScopedState<ompl::base::SE2StateSpace>;
  const auto space = std::make_shared<AnyRadiusSpace>();
  const auto states = std::make_shared<std::vector<State>>();
  states->reserve(2 * problems.size());
  for (const Problem& problem : problems) {
    for (const Pose& pose : {problem.start, problem.goal}) {
      State& state = states->emplace_back(space);
      state->setXY(pose.x, pose.y);
      state->setYaw(std::remainder(pose.heading, 2 * std::numbers::pi));
    }
  }
  constexpr std::size_t passes = 3;
  const auto run = [space, states, problems](std::size_t /*round*/) {
    for (std::size_t pass = 0; pass < passes; ++pass) {
      for (std::size_t i = 0; i < problems.size(); ++i) {
        space->set_radius(problems[i].radius);
        benchmark::DoNotOptimize(
            space->distance((*states)[2 * i].get(), (*states)[2 * i + 1].get()));
      }
    }
  };
  return {run, passes * problems.size()};
}

}  // namespace trochoid::detail
