// A fast flight through points in a given order, with the headings that are not given chosen for it
// (docs/routes.md). Each leg is optimal for its headings. The headings are the best found, and are
// not proved to be the best there are.
#pragma once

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

struct Route {
  Status status = Status::no_path;
  /// One from each point to the next. Empty unless the status is `ok`.
  std::vector<Trajectory> legs;
  /// Otherwise the first leg, from 0, that has a bad value or for which no flight was found.
  std::size_t failed_leg = 0;

  bool ok() const { return status == Status::ok; }
  double time() const;
};

/// The rates limit each leg as they do a `Request`. Time and memory grow linearly with the points.
/// Throws std::invalid_argument if there are fewer than two.
Route solve_route(std::span<const RoutePoint> points, const Conditions& conditions,
                  std::optional<double> climb_rate = {}, std::optional<double> sink_rate = {});

}  // namespace trochoid
