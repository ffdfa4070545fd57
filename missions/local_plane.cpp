#include "missions/local_plane.hpp"

#include <GeographicLib/AzimuthalEquidistant.hpp>
#include <cmath>

#include "solvers/angles.hpp"

namespace trochoid::detail {
namespace {

const GeographicLib::AzimuthalEquidistant& projection() {
  static const GeographicLib::AzimuthalEquidistant of_wgs84;
  return of_wgs84;
}

}  // namespace

LocalPlane::Position LocalPlane::position_of(Place place) const {
  double x = 0;
  double y = 0;
  double outward_azimuth = 0;
  double scale = 0;
  projection().Forward(origin.latitude, origin.longitude, place.latitude, place.longitude, x, y,
                       outward_azimuth, scale);
  if (x == 0 && y == 0) return {0, 0, 0};
  return {x, y, std::remainder(outward_azimuth * pi / 180 - std::atan2(x, y), two_pi)};
}

Place LocalPlane::place_at(double x, double y) const {
  Place place{};
  projection().Reverse(origin.latitude, origin.longitude, x, y, place.latitude, place.longitude);
  return place;
}

}  // namespace trochoid::detail
