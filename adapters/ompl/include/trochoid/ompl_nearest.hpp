// Exact nearest neighbours by flight time for OMPL's tree planners (docs/planners.md).
#pragma once

#include <ompl/base/ScopedState.h>
#include <ompl/datastructures/NearestNeighbors.h>
#include <ompl/util/Exception.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <unordered_map>
#include <vector>

#include "trochoid/nearest.hpp"
#include "trochoid/ompl.hpp"

namespace trochoid {
namespace detail {

/// A planner builds its own neighbour structure, and passes it nothing. So the space waits here.
inline thread_local std::weak_ptr<WindStateSpace> space_for_neighbors;

/// `Motion` points to a node of the planner's tree.
template <class Motion>
class WindNearestNeighbors : public ompl::NearestNeighbors<Motion> {
 public:
  using ompl::NearestNeighbors<Motion>::add;

  bool reportsSortedResults() const override { return true; }
  std::size_t size() const override { return indices_.size(); }

  void clear() override {
    poses_ = NearestPoses(conditions());
    motions_.clear();
    indices_.clear();
  }

  void add(const Motion& motion) override {
    indices_.emplace(motion, poses_.add(pose_of(motion)));
    motions_.push_back(motion);
  }

  bool remove(const Motion& motion) override {
    const auto entry = indices_.find(motion);
    if (entry == indices_.end()) return false;
    poses_.remove(entry->second);
    motions_[entry->second] = nullptr;
    indices_.erase(entry);
    return true;
  }

  void list(std::vector<Motion>& motions) const override {
    motions = motions_;
    std::erase(motions, nullptr);
  }

  Motion nearest(const Motion& query) const override {
    const auto found = poses_.nearest(pose_of(query), travel_for(query));
    if (!found) throw ompl::Exception("No elements found in nearest neighbors data structure");
    return motions_[found->index];
  }

  void nearestK(const Motion& query, std::size_t count, std::vector<Motion>& found) const override {
    found = motions_of(poses_.nearest(pose_of(query), travel_for(query), count));
  }

  void nearestR(const Motion& query, double seconds, std::vector<Motion>& found) const override {
    found = motions_of(poses_.within(pose_of(query), travel_for(query), seconds));
  }

 private:
  static const ompl::base::State* state_of(const Motion& motion) {
    if constexpr (requires { motion->state; }) {
      return motion->state;
    } else {
      static_assert(
          requires { motion->state_; }, "this planner's nodes do not hold their states");
      return motion->state_;
    }
  }

  Pose pose_of(const Motion& motion) const {
    return space_->problem(state_of(motion), state_of(motion)).start;
  }

  Conditions conditions() const {
    ompl::base::ScopedState<> origin(space_);
    origin = std::vector<double>{0, 0, 0};
    const Problem problem = space_->problem(origin.get(), origin.get());
    return {problem.wind, problem.airspeed, problem.radius};
  }

  /// OMPL's own scan asks for the distance from each node to the query. The planner's function may
  /// turn that round, which shows at the first node whose two times differ.
  Travel travel_for(const Motion& query) const {
    for (const Motion& motion : motions_) {
      if (motion == nullptr) continue;
      const double to_query = space_->distance(state_of(motion), state_of(query));
      const double from_query = space_->distance(state_of(query), state_of(motion));
      const double asked = this->distFun_(motion, query);
      if (asked != to_query && asked != from_query)
        throw std::invalid_argument("this planner does not rank its neighbours by flight time");
      if (to_query != from_query) return asked == to_query ? Travel::to_query : Travel::from_query;
    }
    return Travel::to_query;
  }

  std::vector<Motion> motions_of(const std::vector<Neighbour>& neighbours) const {
    std::vector<Motion> motions(neighbours.size());
    std::transform(neighbours.begin(), neighbours.end(), motions.begin(),
                   [&](const Neighbour& neighbour) { return motions_[neighbour.index]; });
    return motions;
  }

  std::shared_ptr<WindStateSpace> space_{space_for_neighbors};
  NearestPoses poses_{conditions()};
  /// By index in `poses_`. Null once removed.
  std::vector<Motion> motions_;
  std::unordered_multimap<Motion, std::size_t> indices_;
};

/// OMPL has no public way to have a planner set up again.
struct SetupFlag : ompl::base::Planner {
  static void reset(ompl::base::Planner& planner) { planner.*(&SetupFlag::setup_) = false; }
};

}  // namespace detail

/// Makes a tree planner, such as RRT or RRT*, find its neighbours with `NearestPoses`. Call it
/// before planning, with or without a problem. Throws std::invalid_argument unless the planner's
/// space is a `WindStateSpace`.
template <class Planner>
void use_nearest_by_flight_time(Planner& planner) {
  const auto space =
      std::dynamic_pointer_cast<WindStateSpace>(planner.getSpaceInformation()->getStateSpace());
  if (!space) throw std::invalid_argument("use_nearest_by_flight_time needs a WindStateSpace");
  detail::space_for_neighbors = space;
  // OMPL sets the planner up at once, which SST cannot do without a problem. So it gets an empty
  // one for the call, and is set up again when it plans, for the problem and objective it then has.
  const ompl::base::ProblemDefinitionPtr task = planner.getProblemDefinition();
  if (!task)
    planner.setProblemDefinition(
        std::make_shared<ompl::base::ProblemDefinition>(planner.getSpaceInformation()));
  planner.template setNearestNeighbors<detail::WindNearestNeighbors>();
  planner.getProblemDefinition() = task;
  planner.clear();
  detail::SetupFlag::reset(planner);
}

}  // namespace trochoid
