// A route for maps, as RFC 7946 has it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "missions/local_plane.hpp"
#include "trochoid/route.hpp"

namespace trochoid::detail {

/// Enough states to draw the route: one every 5 degrees of a turn, and every kilometre of a
/// straight.
std::vector<State> states_to_draw(const Route& route);

/// A feature for the track through `states`, and one for each point, with the time at which it is
/// passed. Altitudes are properties, since GeoJSON's own count from the ellipsoid.
std::string route_geojson(const Route& route, std::span<const State> states,
                          const LocalPlane& plane);

}  // namespace trochoid::detail
