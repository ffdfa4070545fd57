// Route files: x, y, and optionally psi (empty where it is free) and z.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/files/term_reader.hpp"
#include "trochoid/route.hpp"

namespace trochoid::detail {

struct RouteFile {
  std::string name;
  /// At least two.
  std::vector<RoutePoint> points;
  /// Of each point.
  std::vector<std::uint64_t> lines;
  bool has_altitudes = false;
  /// Columns that were not understood, and might have been meant as headings or altitudes.
  std::vector<std::string> ignored = {};
};

/// The flags in `options` state the aircraft and the wind, validly. Throws std::runtime_error at
/// the first point that cannot be read, since a route without it would be another route.
RouteFile read_route(File file, const ReadOptions& options);

/// Of ignored columns, and of points that look like longitudes and latitudes.
std::vector<std::string> route_warnings(const RouteFile& route, double radius);

}  // namespace trochoid::detail
