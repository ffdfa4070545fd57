// The search for a route's headings. One pass tries headings all round at each point, and later
// passes ever closer about the best. Near misses come in only after the exact route is known, and
// only where they pay, so they never make a route slower.
#include "trochoid/route.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "solvers/angles.hpp"
#include "solvers/route/guesses.hpp"
#include "solvers/route/pass.hpp"
#include "solvers/tolerance.hpp"

namespace trochoid {
namespace detail {
namespace {

constexpr int grid_headings = 128;
/// Near misses are sought to the guesses, and only need a coarse grid for the legs around them.
constexpr int near_miss_headings = 8;
/// Refinement tries 1, 1/2, ... 1/128 of its reach either way, so that it can follow a steep edge.
constexpr int refining_scales = 8;
constexpr int max_passes = 80;
constexpr double first_reach = 0.4;
constexpr double last_reach = 1e-10;

// With the first again at the end of a closed route.
std::vector<RoutePoint> points_flown(const RouteRequest& route) {
  if (route.points.size() < 2) throw std::invalid_argument("a route needs at least two points");
  std::vector<RoutePoint> points = route.points;
  if (route.closed) points.push_back(route.points.front());
  return points;
}

Request request_between(const RoutePoint& from, const RoutePoint& to, const RouteRequest& route) {
  return {.problem = {{from.x, from.y, from.heading.value_or(0)},
                      {to.x, to.y, to.heading.value_or(0)},
                      route.conditions.wind,
                      route.conditions.airspeed,
                      route.conditions.radius,
                      from.altitude,
                      to.altitude},
          .climb_rate = route.climb_rate,
          .sink_rate = route.sink_rate,
          .within = route.within};
}

// The headings at the points flown, with which a route was asked or answered.
Headings headings_of(const RouteRequest& request, const Route& route) {
  Headings headings;
  for (const Trajectory& leg : route.legs) headings.push_back(leg.problem().start.heading);
  if (!route.ok()) return headings;
  headings.push_back(request.closed ? headings[0]
                                    : request.points.back().heading.value_or(
                                          route.legs.back().problem().goal.heading));
  return headings;
}

// A closed route can be searched from any of its points. A given heading leaves one beginning to
// try. Otherwise the longest leg should close it, since no edge is sought at the beginning.
std::size_t best_beginning(const RouteRequest& route) {
  if (!route.closed) return 0;
  const std::vector<RoutePoint>& points = route.points;
  const auto merit = [&](std::size_t i) {
    const RoutePoint& before = points[(i + points.size() - 1) % points.size()];
    return points[i].heading ? infinity
                             : std::hypot(points[i].x - before.x, points[i].y - before.y);
  };
  std::size_t best = 0;
  for (std::size_t i = 1; i < points.size(); ++i) best = merit(i) > merit(best) ? i : best;
  return best;
}

// Headings go in and out in the request's order. Too few of them end at a point out of reach.
class RouteSearch {
 public:
  explicit RouteSearch(const RouteRequest& request)
      : request_(request), beginning_(best_beginning(request)), points_(points_flown(request)) {
    begin_at(beginning_, points_);
    for (std::size_t i = 0; i + 1 < points_.size(); ++i)
      legs_.emplace_back(request_between(points_[i], points_[i + 1], request));
  }

  Route solve() {
    const bool may_miss = request_.within > 0 && has_close_legs();
    last_share_ = may_miss ? 0.7 : 1;
    Headings best = refined(pass_all_round(grid_headings, {}));
    if (!may_miss) return route_on(best);

    last_share_ = 1;
    const Headings near = with_near_misses(best, request_.within);
    if (!is_whole(near)) return route_on(near);
    bool any_miss = false;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      const bool misses = legs_[i].miss(near[i], near[i + 1]) > 0;
      if (!misses) legs_[i].allow_miss(0);
      any_miss = any_miss || misses;
    }
    Route exact = route_on(best);
    if (!any_miss && exact.ok()) return exact;
    Route missing = route_on(refined(near));
    return exact.ok() && exact.time() <= missing.time() ? exact : missing;
  }

  std::optional<double> within_that_pays(const Route& route) {
    if (!has_close_legs()) return std::nullopt;
    Headings exact = headings_of(request_, route);
    if (route.ok()) begin_at(beginning_, exact);
    const double to_beat = route.ok() ? route.time() - legs_[0].radian_time() : infinity;
    const auto most = static_cast<int>(std::floor(std::log10(request_.conditions.radius))) - 2;
    const Headings near = with_near_misses(exact, std::pow(10.0, most));
    if (!(cost_of(near) < to_beat)) return std::nullopt;
    double miss = 0;
    for (std::size_t i = 0; i < legs_.size(); ++i)
      miss = std::max(miss, legs_[i].miss(near[i], near[i + 1]));
    if (miss <= request_.within) return std::nullopt;
    // A flight keeps a margin within what it is allowed.
    return std::pow(10.0, std::clamp<double>(std::ceil(std::log10(1.01 * miss)), most - 6, most));
  }

 private:
  // Turns a closed route's list, whose last repeats its first.
  template <class Item>
  static void begin_at(std::size_t first, std::vector<Item>& list) {
    if (first == 0) return;
    std::rotate(list.begin(), list.begin() + static_cast<std::ptrdiff_t>(first), list.end() - 1);
    list.back() = list.front();
  }

  bool has_close_legs() const { return std::ranges::any_of(legs_, &RouteLeg::is_close); }
  bool is_whole(const Headings& headings) const { return headings.size() == points_.size(); }

  double cost_of(const Headings& headings) const {
    if (!is_whole(headings)) return infinity;
    double total = 0;
    for (std::size_t i = 0; i < legs_.size(); ++i)
      total += legs_[i].cost(headings[i], headings[i + 1]);
    return total;
  }

  Route route_on(const Headings& headings) const {
    if (!is_whole(headings))
      return {Status::wind_too_strong, {}, (headings.size() - 1 + beginning_) % legs_.size()};
    Route route{Status::ok, std::vector<Trajectory>(legs_.size())};
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      Request leg = legs_[i].request(headings[i], headings[i + 1]);
      leg.within = request_.within;
      route.legs[(i + beginning_) % legs_.size()] = solve_flight(leg).trajectory;
    }
    return route;
  }

  Headings with_near_misses(const Headings& exact, double within) {
    for (RouteLeg& leg : legs_) leg.allow_miss(leg.is_close() ? within : 0);
    return pass_all_round(near_miss_headings, is_whole(exact) ? exact : Headings());
  }

  Headings pass_all_round(int grid_size, const Headings& incumbents) {
    return pass(0.3, [&](std::size_t point) {
      HeadingChoice choice{guess_headings(points_, legs_, point), 1e-6};
      Headings& headings = choice.headings;
      // The beginning of a closed route has a leg before it too.
      if (request_.closed && point == 0) {
        const Headings more = guess_headings(points_, legs_, legs_.size());
        headings.insert(headings.end(), more.begin(), more.end());
      }
      for (double& heading : headings) heading = std::remainder(heading, two_pi);
      if (!incumbents.empty()) headings.push_back(choice.incumbent.emplace(incumbents[point]));
      choice.for_near_misses = headings;
      for (int i = 0; i <= grid_size; ++i) headings.push_back(two_pi * i / grid_size - pi);
      std::ranges::sort(headings);
      headings.erase(std::unique(headings.begin(), headings.end()), headings.end());
      return choice;
    });
  }

  Headings refined(Headings best) {
    if (!is_whole(best)) return best;
    std::vector<double> reaches(best.size(), first_reach);
    for (int count = 0; count < max_passes && std::ranges::max(reaches) >= last_reach; ++count) {
      const Headings next =
          pass(0.1, [&](std::size_t point) { return about(best[point], reaches[point]); });
      if (!is_whole(next)) break;
      // A heading is searched as widely as it or a neighbour still moves.
      for (std::size_t i = 0; i < best.size(); ++i) {
        double reach = reaches[i] / 4;
        for (std::size_t j = i == 0 ? 0 : i - 1; j < std::min(i + 2, best.size()); ++j)
          reach = std::max(reach, 4 * std::abs(next[j] - best[j]));
        reaches[i] = std::min(first_reach, reach);
      }
      if (request_.closed) reaches[0] = std::max(reaches[0], reaches.back());
      best = next;
    }
    return best;
  }

  static HeadingChoice about(double centre, double reach) {
    Headings headings{centre};
    if (reach < last_reach) return {headings};
    for (int scale = 0; scale < refining_scales; ++scale) {
      for (const double side : {-1.0, 1.0})
        headings.push_back(centre + side * std::ldexp(reach, -scale));
    }
    std::ranges::sort(headings);
    return {headings, std::max(1e-4 * reach * reach, 1e-13), centre};
  }

  // Nobody knows how many passes are left, so each counts as a `part` of what remains to be done.
  Headings pass(double part, const HeadingChoices& free_headings) {
    const double steps = static_cast<double>(points_.size()) * (request_.closed ? 2 : 1);
    const double stride = part * (last_share_ - share_) / steps;
    const auto choices = [&](std::size_t point) {
      if (request_.progress) request_.progress(share_ += stride);
      return points_[point].heading ? HeadingChoice{{*points_[point].heading}}
                                    : free_headings(point);
    };
    return cheapest_headings(legs_, choices, request_.closed);
  }

  const RouteRequest& request_;
  /// Among the request's points. Those below, and all headings, are counted from it.
  std::size_t beginning_;
  std::vector<RoutePoint> points_;
  std::vector<RouteLeg> legs_;
  double share_ = 0;
  double last_share_ = 1;
};

// The first leg that has a bad value.
std::optional<Route> refusal_of(const RouteRequest& request) {
  const std::vector<RoutePoint> points = points_flown(request);
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const Status status = validate_request(request_between(points[i], points[i + 1], request));
    if (status != Status::ok) return Route{status, {}, i};
  }
  return std::nullopt;
}

}  // namespace
}  // namespace detail

double Route::time() const {
  double total = 0;
  for (const Trajectory& leg : legs) total += leg.time();
  return total;
}

Route solve_route(const RouteRequest& request) {
  if (const auto refusal = detail::refusal_of(request)) return *refusal;
  return detail::RouteSearch(request).solve();
}

Route solve_route(std::span<const RoutePoint> points, const Conditions& conditions,
                  std::optional<double> climb_rate, std::optional<double> sink_rate) {
  return solve_route({{points.begin(), points.end()}, conditions, climb_rate, sink_rate});
}

std::vector<Request> leg_requests(const RouteRequest& request, const Route& route) {
  std::vector<RoutePoint> points = detail::points_flown(request);
  if (!route.ok()) return {};
  if (route.legs.size() + 1 != points.size())
    throw std::invalid_argument("the route does not answer the request");
  const detail::Headings headings = detail::headings_of(request, route);
  for (std::size_t i = 0; i < points.size(); ++i) points[i].heading = headings[i];
  std::vector<Request> legs;
  for (std::size_t i = 0; i + 1 < points.size(); ++i)
    legs.push_back(detail::request_between(points[i], points[i + 1], request));
  return legs;
}

std::optional<double> suggest_within(const RouteRequest& request, const Route& route) {
  if (detail::refusal_of(request)) return std::nullopt;
  return detail::RouteSearch(request).within_that_pays(route);
}

}  // namespace trochoid
