#include <ompl/base/ScopedState.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <numbers>
#include <stdexcept>
#include <string>

#include "trochoid/ompl.hpp"

namespace trochoid {

namespace ob = ompl::base;

namespace {

// SE(2)'s own sampler would read a distance as metres.
class FlightSampler : public ob::CompoundStateSampler {
 public:
  FlightSampler(const WindStateSpace* space, double top_speed)
      : CompoundStateSampler(space), top_speed_(top_speed) {
    for (const ob::StateSpacePtr& part : space->getSubspaces())
      addSampler(part->allocStateSampler(), 1);
  }

  // Flies towards a random pose until it gets there or the time is up.
  void sampleUniformNear(ob::State* state, const ob::State* near, double seconds) override {
    constexpr int max_tries = 100;
    const auto release = [this](ob::State* owned) { space_->freeState(owned); };
    const std::unique_ptr<ob::State, decltype(release)> drawn(space_->allocState(), release);
    ob::State** parts = drawn->as<ob::CompoundState>()->components;
    for (int tries = 0; tries < max_tries; ++tries) {
      samplers_[0]->sampleUniformNear(parts[0], near->as<ob::CompoundState>()->components[0],
                                      seconds * top_speed_);
      samplers_[1]->sampleUniform(parts[1]);
      const double time = space_->distance(near, drawn.get());
      if (time > seconds) space_->interpolate(near, drawn.get(), seconds / time, drawn.get());
      if (space_->satisfiesBounds(drawn.get())) return space_->copyState(state, drawn.get());
    }
    // The aircraft cannot help leaving the bounds.
    if (state != near) space_->copyState(state, near);
  }

  void sampleGaussian(ob::State* state, const ob::State* mean, double deviation) override {
    sampleUniformNear(state, mean, std::abs(rng_.gaussian(0, deviation)));
  }

 private:
  double top_speed_;
};

// The ground passes fastest straight downwind.
double top_speed_in(const Problem& conditions) {
  return conditions.airspeed + std::hypot(conditions.wind.x, conditions.wind.y);
}

}  // namespace

WindStateSpace::WindStateSpace(Wind wind, double airspeed, double radius, Solver solver)
    : conditions_{{}, {}, wind, airspeed, radius}, solver_(std::move(solver)) {
  if (const Status status = validate(conditions_); status != Status::ok) {
    throw std::invalid_argument(std::string(describe(status)));
  }
  setName("Wind" + getName());
}

Problem WindStateSpace::problem(const ob::State* from, const ob::State* to) const {
  const auto pose_of = [](const ob::State* state) {
    const auto* se2 = state->as<StateType>();
    return Pose{se2->getX(), se2->getY(), se2->getYaw()};
  };
  Problem result = conditions_;
  result.start = pose_of(from);
  result.goal = pose_of(to);
  return result;
}

void WindStateSpace::place(const Problem& problem, const Path& path, double time,
                           ob::State* state) const {
  const Pose pose = state_at(problem, path, time).pose;
  auto* se2 = state->as<StateType>();
  se2->setXY(pose.x, pose.y);
  se2->setYaw(pose.heading);
  getSubspace(1)->enforceBounds(se2->components[1]);
}

double WindStateSpace::metres_between_checks() const {
  return getLongestValidSegmentFraction() * getSubspace(0)->getMaximumExtent();
}

double WindStateSpace::getLongestValidSegmentLength() const {
  return metres_between_checks() / top_speed_in(conditions_);
}

ob::StateSamplerPtr WindStateSpace::allocDefaultStateSampler() const {
  return std::make_shared<FlightSampler>(this, top_speed_in(conditions_));
}

unsigned WindStateSpace::checks_for(double time) const {
  const double checks = std::ceil(time / getLongestValidSegmentLength());
  return getValidSegmentCountFactor() *
         static_cast<unsigned>(std::isfinite(checks) ? std::clamp(checks, 1.0, 1e9) : 1);
}

double WindStateSpace::distance(const ob::State* from, const ob::State* to) const {
  const Solution solution = solve(problem(from, to));
  return solution.ok() ? solution.path.time() : std::numeric_limits<double>::infinity();
}

void WindStateSpace::interpolate(const ob::State* from, const ob::State* to, double share,
                                 ob::State* state) const {
  if (share <= 0 || share >= 1) {
    const ob::State* end = share <= 0 ? from : to;
    if (end != state) copyState(state, end);
    return;
  }
  const Problem motion = problem(from, to);
  const Path path = solve(motion).path;
  place(motion, path, share * path.time(), state);
}

unsigned WindStateSpace::validSegmentCount(const ob::State* from, const ob::State* to) const {
  return checks_for(distance(from, to));
}

// An LSL path with two full circles at most, flown wholly against the wind, bounds every optimum.
double WindStateSpace::getMaximumExtent() const {
  const double farthest =
      getSubspace(0)->getMaximumExtent() + (2 + 4 * std::numbers::pi) * conditions_.radius;
  return farthest / (conditions_.airspeed - std::hypot(conditions_.wind.x, conditions_.wind.y));
}

void WindStateSpace::sanityChecks() const {
  // Four-word solvers can break the triangle inequality, so it is not asked for.
  const unsigned checks = ~static_cast<unsigned>(
      STATESPACE_DISTANCE_SYMMETRIC | STATESPACE_TRIANGLE_INEQUALITY | STATESPACE_INTERPOLATION);
  StateSpace::sanityChecks(std::numeric_limits<double>::epsilon(),
                           std::numeric_limits<float>::epsilon(), checks);
}

WindMotionValidator::WindMotionValidator(const ob::SpaceInformationPtr& information)
    : MotionValidator(information),
      space_(dynamic_cast<const WindStateSpace*>(information->getStateSpace().get())) {
  if (space_ == nullptr) throw std::invalid_argument("WindMotionValidator needs a WindStateSpace");
}

bool WindMotionValidator::checkMotion(const ob::State* from, const ob::State* to) const {
  std::pair<ob::State*, double> unused{nullptr, 0};
  if (si_->isValid(to)) return checkMotion(from, to, unused);
  ++invalid_;
  return false;
}

bool WindMotionValidator::checkMotion(const ob::State* from, const ob::State* to,
                                      std::pair<ob::State*, double>& last_valid) const {
  const Problem motion = space_->problem(from, to);
  const Solution solution = space_->solve(motion);
  const double time = solution.path.time();
  const unsigned checks = space_->checks_for(time);
  ob::ScopedState<> state(si_->getStateSpace());
  for (unsigned i = 1; i <= checks; ++i) {
    space_->place(motion, solution.path, time * i / checks, state.get());
    if (solution.ok() && si_->isValid(i == checks ? to : state.get())) continue;
    last_valid.second = static_cast<double>(i - 1) / checks;
    if (last_valid.first != nullptr)
      space_->place(motion, solution.path, time * last_valid.second, last_valid.first);
    ++invalid_;
    return false;
  }
  ++valid_;
  return true;
}

}  // namespace trochoid
