// The numbers are those of MAVLink's common message set.
#include "missions/mission.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>

namespace trochoid::detail {
namespace {

struct MissionCommand {
  int number;
  std::string_view name;
  bool is_flown_to;
  /// How the route differs from the autopilot's flight.
  std::string_view caveat;
};

constexpr std::string_view no_circling = "the route passes through its centre without circling";
constexpr std::string_view no_waiting = "the route does not wait";
constexpr std::string_view no_jumping = "the route takes each point once, in the file's order";
constexpr std::string_view no_climbing = "the altitude changes evenly from point to point";
constexpr std::string_view no_slowing = "the route passes through it at full airspeed";
constexpr std::string_view no_curving = "the route takes the fastest way there";
constexpr std::string_view no_fence = "the route takes no heed of fences";
constexpr std::string_view no_ending = "the route goes on to any later points";

constexpr std::array mission_commands{
    MissionCommand{mavlink::waypoint, "waypoint", true, ""},
    MissionCommand{17, "endless loiter", true, no_circling},
    MissionCommand{18, "loiter for some turns", true, no_circling},
    MissionCommand{19, "loiter for a time", true, no_circling},
    MissionCommand{mavlink::return_to_launch, "return to launch", false, "--from-home flies it"},
    MissionCommand{mavlink::land, "landing", true, no_slowing},
    MissionCommand{22, "take-off", true, no_slowing},
    MissionCommand{30, "climb on course", false, no_climbing},
    MissionCommand{mavlink::loiter_to_altitude, "loiter to an altitude", true, no_circling},
    MissionCommand{34, "orbit", true, no_circling},
    MissionCommand{35, "figure of eight", true, no_circling},
    MissionCommand{36, "arc waypoint", true, no_curving},
    MissionCommand{82, "spline waypoint", true, no_curving},
    MissionCommand{84, "vertical take-off", true, no_slowing},
    MissionCommand{85, "vertical landing", true, no_slowing},
    MissionCommand{93, "delay", false, no_waiting},
    MissionCommand{94, "placing of a payload", true, no_slowing},
    MissionCommand{112, "delay", false, no_waiting},
    MissionCommand{113, "change of altitude", false, no_climbing},
    MissionCommand{115, "change of yaw", false, "the route chooses its own headings"},
    MissionCommand{176, "change of mode", false, no_ending},
    MissionCommand{177, "jump", false, no_jumping},
    MissionCommand{mavlink::change_speed, "change of speed", false, "the route keeps one airspeed"},
    MissionCommand{179, "change of home", false, "altitudes still count from the first home"},
    MissionCommand{185, "end of the flight", false, no_ending},
    MissionCommand{186, "change of altitude", false, no_climbing},
    MissionCommand{189, "start of a landing sequence", false, no_ending},
    MissionCommand{192, "reposition", true, ""},
    MissionCommand{208, "parachute", false, no_ending},
    MissionCommand{601, "jump to a tag", false, no_jumping},
    MissionCommand{3000, "transition to or from hovering", false, "the route keeps one airspeed"},
    MissionCommand{5001, "fence", false, no_fence},
    MissionCommand{5002, "fence", false, no_fence},
    MissionCommand{5003, "fence", false, no_fence},
    MissionCommand{5004, "fence", false, no_fence},
};

// Commands for cameras, gimbals, relays and servos, and the gates that time them.
bool is_for_the_payload(int command) {
  const auto among = [&](int first, int last) { return command >= first && command <= last; };
  return among(181, 184) || among(195, 206) || among(529, 534) || among(1000, 1001) ||
         among(2000, 2010) || among(2500, 2503) || command == 80 || command == 187 ||
         command == 211 || command == 214 || command == 4501;
}

enum class AltitudeDatum : std::uint8_t { sea, home, terrain };

// Nothing for a frame whose positions are not latitudes and longitudes.
std::optional<AltitudeDatum> datum_of(int frame) {
  if (frame == mavlink::above_sea || frame == 5) return AltitudeDatum::sea;
  if (frame == mavlink::above_home || frame == 6) return AltitudeDatum::home;
  if (frame == 10 || frame == 11) return AltitudeDatum::terrain;
  return std::nullopt;
}

class MissionRoute {
 public:
  MissionRoute(const Mission& mission, bool from_home)
      : mission_(mission),
        from_home_(from_home),
        route_{.name = mission.name, .has_altitudes = true, .notes = mission.notes} {}

  RouteFile take() && {
    begin_at_home();
    for (const MissionItem& item : mission_.items) {
      take_item(item);
      if (!item.continues) note(item, fmt::format("the mission pauses here; {}", no_waiting));
    }
    if (from_home_ && route_is_above_sea_.value_or(false))
      route_.points.front().altitude = mission_.home_altitude.value_or(0);
    for (const auto& [text, sources] : notes_)
      route_.notes.push_back(fmt::format("{}, {}: {}", route_.name, listed(sources), text));
    return std::move(route_);
  }

 private:
  struct Note {
    std::string text;
    std::vector<std::string_view> sources;
  };

  // "line 3" and "line 7" make "lines 3, 7".
  static std::string listed(std::vector<std::string_view> sources) {
    const std::string_view noun = sources[0].substr(0, sources[0].find(' '));
    for (std::string_view& source : sources) source.remove_prefix(noun.size() + 1);
    return fmt::format("{}{} {}", noun, sources.size() > 1 ? "s" : "", fmt::join(sources, ", "));
  }

  void note(const MissionItem& item, const std::string& text) {
    auto same = std::ranges::find(notes_, text, &Note::text);
    if (same == notes_.end()) same = notes_.insert(same, {text, {}});
    same->sources.emplace_back(item.source);
  }

  // Either value stands for wherever the aircraft happens to be.
  static bool is_nowhere(Place place) {
    return std::isnan(place.latitude + place.longitude) ||
           (place.latitude == 0 && place.longitude == 0);
  }

  void begin_at_home() {
    const Place home = mission_.home.value_or(Place{0, 0});
    if (from_home_ && is_nowhere(home))
      throw std::runtime_error(mission_.name + " does not say where home is, as --from-home needs");
    if (from_home_) {
      route_.project(home, mission_.home_source);
      route_.add({0, 0}, mission_.home_source);
    } else if (mission_.home) {
      route_.notes.push_back(fmt::format("{}, {}: left out home{}", route_.name,
                                         mission_.home_source,
                                         is_nowhere(home) ? "" : "; --from-home begins there"));
    }
  }

  void take_item(const MissionItem& item) {
    if (from_home_ && item.command == mavlink::return_to_launch) {
      route_.add({0, 0, {}, route_.points.back().altitude}, item.source);
      return note(
          item, fmt::format("return to launch, at the altitude before it{}",
                            &item == &mission_.items.back() ? "" : fmt::format("; {}", no_ending)));
    }
    const auto* command =
        std::ranges::find(mission_commands, item.command, &MissionCommand::number);
    if (command == mission_commands.end()) {
      return note(item, is_for_the_payload(item.command)
                            ? "left out a command for the camera or payload"
                            : fmt::format("left out command {}, which may change the flight",
                                          item.command));
    }
    const std::string what = fmt::format("{} (command {})", command->name, item.command);
    if (!command->is_flown_to)
      return note(item, fmt::format("left out the {}; {}", what, command->caveat));
    const Place place{item.parameters[4], item.parameters[5]};
    if (is_nowhere(place))
      return note(item, fmt::format("left out the {}, which has no position", what));
    const auto datum = datum_of(item.frame);
    if (!datum) {
      return note(item, fmt::format("left out the {}, since frame {} has no latitude and longitude",
                                    what, item.frame));
    }

    const LocalPlane::Position position = route_.project(place, item.source);
    route_.add({position.x, position.y, {}, altitude_of(item, *datum)}, item.source);
    if (!command->caveat.empty()) note(item, fmt::format("{}; {}", what, command->caveat));
    if (item.command != mavlink::waypoint) return;
    if (item.parameters[0] > 0) note(item, fmt::format("waypoint with a hold; {}", no_waiting));
    if (std::abs(item.parameters[2]) > 0)
      note(item, "waypoint to be passed at a distance; the route passes through it");
  }

  // Above sea level if the first point's is, and otherwise above home.
  double altitude_of(const MissionItem& item, AltitudeDatum datum) {
    const double altitude = item.parameters[6];
    const bool above_sea = datum == AltitudeDatum::sea;
    if (!route_is_above_sea_) route_is_above_sea_ = above_sea;
    if (std::isnan(altitude)) {
      note(item, "no altitude; the route keeps the one before, or begins at 0");
      return route_.points.empty() ? 0 : route_.points.back().altitude;
    }
    if (datum == AltitudeDatum::terrain)
      note(item, "altitude frame above terrain; the ground is taken to be level with home");
    if (above_sea == route_is_above_sea_) return altitude;
    const double home = mission_.home_altitude.value_or(0);
    note(item, fmt::format("another altitude frame than the first point's; converted to above {}, "
                           "with home {}at {} m",
                           above_sea ? "home" : "sea level",
                           mission_.home_altitude ? "" : "unknown and taken to be ", home));
    return above_sea ? altitude - home : altitude + home;
  }

  const Mission& mission_;
  bool from_home_;
  RouteFile route_;
  std::vector<Note> notes_;
  std::optional<bool> route_is_above_sea_;
};

}  // namespace

RouteFile route_of(const Mission& mission, bool from_home) {
  return MissionRoute(mission, from_home).take();
}

}  // namespace trochoid::detail
