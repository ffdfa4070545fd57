// An autopilot's mission: a list of MAVLink commands, of which some are places to fly to.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "missions/route_file.hpp"

namespace trochoid::detail {

/// The values of MAV_CMD and MAV_FRAME that the readers need by name.
namespace mavlink {
inline constexpr int waypoint = 16;
inline constexpr int return_to_launch = 20;
inline constexpr int land = 21;
inline constexpr int loiter_to_altitude = 31;
inline constexpr int change_speed = 178;
inline constexpr int above_sea = 0;
inline constexpr int above_home = 3;
}  // namespace mavlink

struct MissionItem {
  /// Where the file has it, such as "line 3".
  std::string source;
  int command;
  int frame;
  /// The last three are the latitude, longitude and altitude, if the command has a position.
  std::array<double, 7> parameters;
  bool continues = true;
};

struct Mission {
  std::string name;
  std::vector<MissionItem> items = {};
  std::optional<Place> home = {};
  /// Where the file has home, if it has a place for it.
  std::string home_source = {};
  /// Above sea level.
  std::optional<double> home_altitude = {};
  /// Of what the reader left out.
  std::vector<std::string> notes = {};
};

/// The plain text that begins with "QGC WPL". All three throw std::runtime_error, naming the place.
Mission read_waypoint_list(const std::string& name, std::string_view text);
/// QGroundControl's JSON.
Mission read_plan(const std::string& name, std::string_view text);

/// The items that are flown to and have a position, with a note on each other item, and on each
/// that an autopilot flies in another way. `from_home` begins at home, and flies each return to
/// launch.
RouteFile route_of(const Mission& mission, bool from_home);

}  // namespace trochoid::detail
