// Dynamic programming over candidate headings at each point: first all round, then ever closer
// about the best. A leg's time jumps where a loop becomes necessary, and the best headings often
// sit right at that edge. No grid lies on an edge, so each pass adds the headings that do.
#include "trochoid/route.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <stdexcept>

#include "solvers/angles.hpp"
#include "solvers/route/guesses.hpp"
#include "solvers/route/leg.hpp"
#include "solvers/tolerance.hpp"

namespace trochoid {
namespace detail {
namespace {

constexpr int grid_headings = 128;
/// Refinement tries 1, 1/2, ... 1/128 of its reach either way, so that it can follow a steep edge.
constexpr int refining_scales = 8;
constexpr int max_passes = 80;
constexpr double first_reach = 0.4;
constexpr double last_reach = 1e-10;
/// A heading must gain this much to replace the one in hand, or rounding would keep both moving.
constexpr double least_gain = 1e-14;

// The fastest way found to one heading at one point.
struct RouteNode {
  double heading;
  /// Less that of the point's fastest node, so that a long route loses no precision.
  double time;
  /// Among the nodes of the point before.
  std::size_t previous;
};

using RouteNodes = std::vector<RouteNode>;

struct HeadingChoice {
  /// In rising order.
  Headings headings;
  /// To which jumps between them are located.
  double precision;
  /// The best heading so far.
  std::optional<double> incumbent = {};
};

// The table only ranks the ways in. The single solver has the last word, since it knows the climb
// and will give the leg, and it is asked until no other way can be faster.
RouteNode fastest_way_in(const RouteLeg& leg, const RouteNodes& before, double heading,
                         std::vector<double>& bounds) {
  RouteNode best{heading, infinity, 0};
  for (;;) {
    const auto least = std::min_element(bounds.begin(), bounds.end());
    if (*least >= best.time) return best;
    const auto way = static_cast<std::size_t>(least - bounds.begin());
    const double time = before[way].time + leg.time(before[way].heading, heading);
    if (time < best.time) best = {heading, time, way};
    if (time <= *least * (1 + 1e-13)) return best;
    *least = infinity;
  }
}

Headings headings_of(const RouteNodes& nodes) {
  Headings headings;
  for (const RouteNode& node : nodes) headings.push_back(node.heading);
  return headings;
}

void add_nodes(RouteNodes& nodes, const RouteLeg& leg, const RouteNodes& before,
               const Headings& headings) {
  const std::vector<double> level_times = leg.level_times(headings_of(before), headings);
  const double climb_time = leg.climb_time();
  std::vector<double> bounds(before.size());
  for (std::size_t j = 0; j < headings.size(); ++j) {
    for (std::size_t i = 0; i < before.size(); ++i)
      bounds[i] = before[i].time + std::max(level_times[i * headings.size() + j], climb_time);
    const RouteNode node = fastest_way_in(leg, before, headings[j], bounds);
    if (node.time < infinity) nodes.push_back(node);
  }
}

RouteNodes next_nodes(const RouteLeg& leg, const RouteNodes& before, const HeadingChoice& next) {
  const auto& [candidates, precision, incumbent] = next;
  // Edges come first here, so that a run of legs can follow one edge after another. The cap keeps
  // such a run from growing.
  Headings edges = leg.edges(headings_of(before), candidates, precision);
  edges.resize(std::min(edges.size(), 2 * candidates.size()));
  RouteNodes nodes;
  if (!edges.empty()) add_nodes(nodes, leg, before, edges);
  add_nodes(nodes, leg, before, candidates);
  for (RouteNode& node : nodes) node.time += node.heading == incumbent ? 0 : least_gain;
  double least = infinity;
  for (const RouteNode& node : nodes) least = std::min(least, node.time);
  for (RouteNode& node : nodes) node.time -= least;
  return nodes;
}

class RouteSearch {
 public:
  RouteSearch(std::span<const RoutePoint> points, std::span<const RouteLeg> legs)
      : points_(points), legs_(legs) {}

  /// A heading for each point, or for those before the first that no flight reaches.
  Headings run() const {
    Headings best = pass([&](std::size_t point) { return HeadingChoice{all_round(point), 1e-6}; });
    if (best.size() < points_.size()) return best;
    std::vector<double> reaches(best.size(), first_reach);
    for (int count = 0; count < max_passes; ++count) {
      const Headings refined =
          pass([&](std::size_t point) { return about(best[point], reaches[point]); });
      if (refined.size() < best.size()) break;
      // A heading is searched as widely as it or a neighbour still moves.
      for (std::size_t i = 0; i < best.size(); ++i) {
        double reach = reaches[i] / 4;
        for (std::size_t j = i == 0 ? 0 : i - 1; j < std::min(i + 2, best.size()); ++j)
          reach = std::max(reach, 4 * std::abs(refined[j] - best[j]));
        reaches[i] = std::min(first_reach, reach);
      }
      best = refined;
      if (*std::max_element(reaches.begin(), reaches.end()) < last_reach) break;
    }
    return best;
  }

 private:
  Headings all_round(std::size_t point) const {
    Headings headings = guess_headings(points_, legs_, point);
    for (double& heading : headings) heading = std::remainder(heading, two_pi);
    for (int i = 0; i <= grid_headings; ++i) headings.push_back(two_pi * i / grid_headings - pi);
    std::sort(headings.begin(), headings.end());
    headings.erase(std::unique(headings.begin(), headings.end()), headings.end());
    return headings;
  }

  static HeadingChoice about(double centre, double reach) {
    Headings headings{centre};
    if (reach < last_reach) return {headings, 0};
    for (int scale = 0; scale < refining_scales; ++scale) {
      for (const double side : {-1.0, 1.0})
        headings.push_back(centre + side * std::ldexp(reach, -scale));
    }
    std::sort(headings.begin(), headings.end());
    return {headings, std::max(1e-4 * reach * reach, 1e-13), centre};
  }

  Headings pass(const std::function<HeadingChoice(std::size_t)>& free_headings) const {
    const auto candidates = [&](std::size_t point) {
      return points_[point].heading ? HeadingChoice{{*points_[point].heading}, 0}
                                    : free_headings(point);
    };
    std::vector<RouteNodes> layers(1);
    for (const double heading : candidates(0).headings) layers[0].push_back({heading, 0, 0});
    for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
      RouteNodes nodes = next_nodes(legs_[leg], layers.back(), candidates(leg + 1));
      if (nodes.empty()) break;
      layers.push_back(std::move(nodes));
    }
    const auto sooner = [](const RouteNode& a, const RouteNode& b) { return a.time < b.time; };
    const RouteNodes& last = layers.back();
    auto way =
        static_cast<std::size_t>(std::min_element(last.begin(), last.end(), sooner) - last.begin());
    Headings headings(layers.size());
    for (std::size_t point = layers.size(); point-- > 0;) {
      headings[point] = layers[point][way].heading;
      way = layers[point][way].previous;
    }
    return headings;
  }

  std::span<const RoutePoint> points_;
  std::span<const RouteLeg> legs_;
};

}  // namespace
}  // namespace detail

double Route::time() const {
  double total = 0;
  for (const Trajectory& leg : legs) total += leg.time();
  return total;
}

Route solve_route(std::span<const RoutePoint> points, const Conditions& conditions,
                  std::optional<double> climb_rate, std::optional<double> sink_rate) {
  if (points.size() < 2) throw std::invalid_argument("a route needs at least two points");
  const auto pose_of = [](const RoutePoint& point) {
    return Pose{point.x, point.y, point.heading.value_or(0)};
  };
  std::vector<detail::RouteLeg> legs;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const Request request{.problem = {pose_of(points[i]), pose_of(points[i + 1]), conditions.wind,
                                      conditions.airspeed, conditions.radius, points[i].altitude,
                                      points[i + 1].altitude},
                          .climb_rate = climb_rate,
                          .sink_rate = sink_rate};
    if (const Status status = validate_request(request); status != Status::ok)
      return {status, {}, i};
    legs.emplace_back(request);
  }

  const detail::Headings headings = detail::RouteSearch(points, legs).run();
  if (headings.size() < points.size()) return {Status::wind_too_strong, {}, headings.size() - 1};
  Route route{Status::ok, {}};
  for (std::size_t i = 0; i < legs.size(); ++i)
    route.legs.push_back(solve_flight(legs[i].request(headings[i], headings[i + 1])).trajectory);
  return route;
}

}  // namespace trochoid
