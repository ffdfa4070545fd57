// The plane on which latitudes and longitudes are flown: the azimuthal equidistant projection of
// WGS 84 about a route's first point. Distances from that point are true. Across them, a length at
// the distance d is too long by the share (d / 6,357 km)^2 / 6 at most.
#pragma once

namespace trochoid::detail {

/// In degrees.
struct Place {
  double latitude;
  double longitude;
};

/// Metres east and north of an origin.
struct LocalPlane {
  /// From the origin. Lengths there are at most 0.017% too long.
  static constexpr double max_distance = 200e3;

  struct Position {
    double x;
    double y;
    /// Radians counter-clockwise from +y to true north.
    double north;
  };

  Place origin;

  Position position_of(Place place) const;
  /// With a longitude from -180 to 180.
  Place place_at(double x, double y) const;
};

}  // namespace trochoid::detail
