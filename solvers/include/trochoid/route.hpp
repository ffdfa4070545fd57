// A fast flight through points in a given order, with the headings that are not given chosen for it
// (docs/routes.md). Each leg is optimal for its headings. The headings are the best found, and are
// not proved to be the best there are.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "trochoid/flight.hpp"
#include "trochoid/flight_times.hpp"

namespace trochoid {

struct RoutePoint {
  double x = 0;
  double y = 0;
  /// Empty where the route may choose it.
  std::optional<double> heading = {};
  double altitude = 0;
};

struct RouteRequest {
  std::vector<RoutePoint> points;
  Conditions conditions;
  /// These three apply to each leg as they do to a `Request`. A leg begins exactly at its point,
  /// even if the one before ended up to `within` away.
  std::optional<double> climb_rate = {};
  std::optional<double> sink_rate = {};
  double within = 0;
  /// One more leg returns to the first point, on the heading with which the route left it.
  bool closed = false;
  /// Called many times a second with an estimate of the share done. It may throw to end the search.
  std::function<void(double)> progress = {};
};

struct Route {
  Status status = Status::no_path;
  /// One from each point to the next. Empty unless the status is `ok`.
  std::vector<Trajectory> legs;
  /// Otherwise the first leg, from 0, that has a bad value or for which no flight was found.
  std::size_t failed_leg = 0;

  bool ok() const { return status == Status::ok; }
  double time() const;
};

/// Time and memory grow linearly with the points. Throws std::invalid_argument if there are fewer
/// than two.
Route solve_route(const RouteRequest& request);
Route solve_route(std::span<const RoutePoint> points, const Conditions& conditions,
                  std::optional<double> climb_rate = {}, std::optional<double> sink_rate = {});

/// The request that each leg answers, for judging it. After a near miss, the goal here is the
/// point, and the goal of the leg's trajectory is where it ends.
std::vector<Request> leg_requests(const RouteRequest& request, const Route& route);

/// Rounded points can cost loops. If `route` answers `request` and some `within` up to a hundredth
/// of the radius would save the time of a radian's turn, this is a power of ten that does.
std::optional<double> suggest_within(const RouteRequest& request, const Route& route);

}  // namespace trochoid
