// A route's points from any of the files that hold them, in metres on a plane.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "missions/local_plane.hpp"
#include "trochoid/route.hpp"

namespace trochoid::detail {

/// Everything here throws std::runtime_error at the first point that cannot be taken, since a route
/// without it would be another route.
struct RouteFile {
  /// Such a route takes minutes, and half a gigabyte.
  static constexpr std::size_t max_points = 100'000;

  std::string name;
  std::vector<RoutePoint> points = {};
  /// Where the file has each point, such as "line 3".
  std::vector<std::string> sources = {};
  bool has_altitudes = false;
  /// If the file has latitudes and longitudes.
  std::optional<LocalPlane> plane = {};
  /// What was left out, or is not flown as the file means it.
  std::vector<std::string> notes = {};

  /// The first place becomes the plane's origin.
  LocalPlane::Position project(Place place, const std::string& source);
  void add(const RoutePoint& point, std::string source);

  [[noreturn]] void refuse(const std::string& source, const std::string& reason) const;
};

}  // namespace trochoid::detail
