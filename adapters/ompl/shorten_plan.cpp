// Short cuts may begin and end at `cuts` states: those of the plan, or an even choice of them, and
// if there is room, more within its legs. The fastest way through them, in their order, is found by
// dynamic programming. So a motion is only ever checked from the earlier state to the
// later, and every leg of the result was checked whole or is a leg of the plan.
#include <ompl/base/ScopedState.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>
#include <vector>

#include "trochoid/ompl.hpp"

namespace trochoid {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();

struct Stop {
  ompl::base::ScopedState<> state;
  /// The fastest known way here: its time, and the stop before this one.
  double arrival;
  std::size_t previous;
  /// Whether a short cut may begin or end here.
  bool is_cut;
};

// A state of the plan starts with the plan's own leg. One within a leg has no checked way yet, and
// names itself.
std::vector<Stop> stops_along(const ompl::geometric::PathGeometric& plan, unsigned cuts) {
  const ompl::base::StateSpacePtr& space = plan.getSpaceInformation()->getStateSpace();
  const double whole_time = plan.length();
  const std::size_t legs = plan.getStateCount() - 1;
  const std::size_t at_states = std::min<std::size_t>(cuts - 1, legs);
  const auto within_legs = static_cast<double>(cuts - 1 - at_states);
  std::vector<Stop> stops{{{space, plan.getState(0)}, 0, 0, true}};
  for (unsigned leg = 1; leg < plan.getStateCount(); ++leg) {
    const ompl::base::State* from = plan.getState(leg - 1);
    const ompl::base::State* to = plan.getState(leg);
    const std::size_t leg_start = stops.size() - 1;
    const double pieces = std::ceil(within_legs * space->distance(from, to) / whole_time);
    for (int piece = 1; piece < pieces; ++piece) {
      stops.push_back({{space, from}, unreached, stops.size(), true});
      space->interpolate(from, to, piece / pieces, stops.back().state.get());
    }
    const bool is_cut = leg * at_states / legs > (leg - 1) * at_states / legs;
    stops.push_back({{space, to}, unreached, leg_start, is_cut});
  }
  return stops;
}

}  // namespace

ompl::geometric::PathGeometric shorten_plan(const ompl::geometric::PathGeometric& plan,
                                            unsigned cuts) {
  if (plan.getStateCount() < 3 || cuts < 2) return plan;
  const ompl::base::SpaceInformationPtr& information = plan.getSpaceInformation();
  std::vector<Stop> stops = stops_along(plan, cuts);
  for (std::size_t to = 1; to < stops.size(); ++to) {
    Stop& stop = stops[to];
    std::vector<std::pair<double, std::size_t>> ways;
    for (std::size_t from = stop.is_cut ? 0 : stop.previous; from < to; ++from) {
      const Stop& origin = stops[from];
      if (origin.arrival < unreached && (from == stop.previous || (origin.is_cut && stop.is_cut)))
        ways.emplace_back(origin.arrival + origin.state.distance(stop.state), from);
    }
    std::ranges::sort(ways);
    const auto fastest = std::ranges::find_if(ways, [&](const auto& way) {
      return way.second == stop.previous ||
             information->checkMotion(stops[way.second].state.get(), stop.state.get());
    });
    if (fastest != ways.end()) std::tie(stop.arrival, stop.previous) = *fastest;
  }

  ompl::geometric::PathGeometric shorter(information, stops.back().state.get());
  for (std::size_t at = stops.size() - 1; at != 0; at = stops[at].previous)
    shorter.prepend(stops[stops[at].previous].state.get());
  return shorter;
}

}  // namespace trochoid
