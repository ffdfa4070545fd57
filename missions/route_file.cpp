#include "missions/route_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "harness/text/text.hpp"

namespace trochoid::detail {

LocalPlane::Position RouteFile::project(Place place, const std::string& source) {
  if (!(std::abs(place.latitude) <= 90))
    refuse(source, fmt::format("the latitude {} is not from -90 to 90 degrees", place.latitude));
  if (!(place.longitude >= -180 && place.longitude <= 360))
    refuse(source,
           fmt::format("the longitude {} is not from -180 to 360 degrees", place.longitude));
  if (!plane) plane = {place};
  const LocalPlane::Position position = plane->position_of(place);
  if (const double distance = std::hypot(position.x, position.y);
      distance > LocalPlane::max_distance) {
    refuse(
        source,
        fmt::format(
            "latitude {:.10g}, longitude {:.10g} is {:.1f} km from the first point, at {:.10g}, "
            "{:.10g}. One plane serves up to {} km from there; split the route, or mend the point",
            place.latitude, place.longitude, distance / 1000, plane->origin.latitude,
            plane->origin.longitude, LocalPlane::max_distance / 1000));
  }
  return position;
}

void RouteFile::add(const RoutePoint& point, std::string source) {
  if (points.size() == max_points) {
    refuse(source, fmt::format("a route may have at most {} points; split it, and give the heading "
                               "where the parts meet",
                               with_commas(max_points)));
  }
  points.push_back(point);
  sources.push_back(std::move(source));
}

void RouteFile::refuse(const std::string& source, const std::string& reason) const {
  throw std::runtime_error(fmt::format("{}, {}: {}", name, source, reason));
}

}  // namespace trochoid::detail
