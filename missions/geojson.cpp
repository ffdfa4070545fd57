#include "missions/geojson.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/text/text.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail {
namespace {

// Nine decimals are a tenth of a millimetre.
std::string coordinates_of(Place place) {
  return fmt::format("[{:.9f},{:.9f}]", place.longitude, place.latitude);
}

// A line that crosses the date line is cut there, or maps would draw it round the world.
std::string track_geometry(std::span<const State> states, const LocalPlane& plane) {
  Place last = plane.place_at(states[0].pose.x, states[0].pose.y);
  std::vector<std::string> lines{coordinates_of(last)};
  for (const State& state : states.subspan(states.size() > 1 ? 1 : 0)) {
    const Place next = plane.place_at(state.pose.x, state.pose.y);
    if (std::abs(next.longitude - last.longitude) > 180) {
      const double side = std::copysign(180.0, last.longitude);
      const double step = next.longitude + 2 * side - last.longitude;
      const double latitude =
          std::lerp(last.latitude, next.latitude, step == 0 ? 0 : (side - last.longitude) / step);
      lines.back() += ',' + coordinates_of({latitude, side});
      lines.push_back(coordinates_of({latitude, -side}));
    }
    lines.back() += ',' + coordinates_of(next);
    last = next;
  }
  if (lines.size() == 1)
    return fmt::format(R"({{"type":"LineString","coordinates":[{}]}})", lines[0]);
  return fmt::format(R"({{"type":"MultiLineString","coordinates":[[{}]]}})",
                     fmt::join(lines, "],["));
}

std::string point_feature(std::size_t number, const State& state, const LocalPlane& plane) {
  return fmt::format(R"({{"type":"Feature","properties":{{"point":{},"t":{},"z":{}}},)"
                     R"("geometry":{{"type":"Point","coordinates":{}}}}})",
                     number, state.time, state.altitude,
                     coordinates_of(plane.place_at(state.pose.x, state.pose.y)));
}

}  // namespace

std::vector<State> states_to_draw(const Route& route) {
  std::vector<State> states{route.legs.front().state_at(0)};
  for (const Trajectory& leg : route.legs) {
    const Problem& problem = leg.problem();
    const double turn_step = pi / 36 * problem.radius / problem.airspeed;
    const double straight_step =
        1000 / (problem.airspeed + std::hypot(problem.wind.x, problem.wind.y));
    double begun = 0;
    for (const auto& [turn, duration] : leg.segments()) {
      const double steps = std::ceil(duration / (turn == 0 ? straight_step : turn_step));
      if (steps + static_cast<double>(states.size()) > limits::max_waypoints) {
        throw std::runtime_error(fmt::format(
            "the track would have more than {} positions; choose a longer step with --waypoints",
            with_commas(limits::max_waypoints)));
      }
      for (int step = 1; step <= steps; ++step)
        states.push_back(leg.state_at(begun + duration * step / steps));
      begun += duration;
    }
  }
  return states;
}

std::string route_geojson(const Route& route, std::span<const State> states,
                          const LocalPlane& plane) {
  std::vector<std::string> features{
      fmt::format(R"({{"type":"Feature","properties":{{"time":{}}},"geometry":{}}})", route.time(),
                  track_geometry(states, plane))};
  double time = 0;
  for (const Trajectory& leg : route.legs) {
    const Problem& problem = leg.problem();
    features.push_back(
        point_feature(features.size(), {time, problem.start, problem.start_altitude}, plane));
    time += leg.time();
  }
  const Problem& last = route.legs.back().problem();
  features.push_back(point_feature(features.size(), {time, last.goal, last.goal_altitude}, plane));
  return fmt::format("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n",
                     fmt::join(features, ",\n"));
}

}  // namespace trochoid::detail
