// QGroundControl's plans. A simple item is one command. A survey or a corridor scan stores the
// commands that it stands for, and a landing pattern its two places.
#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>
#include <span>
#include <stdexcept>

#include "harness/text/text.hpp"
#include "missions/mission.hpp"

namespace trochoid::detail {
namespace {

using PlanJson = nlohmann::json;

// Everything that reads a value throws std::invalid_argument, naming its key.
const PlanJson& member(const PlanJson& object, const char* key) {
  static const PlanJson absent;
  return object.contains(key) ? object[key] : absent;
}

const PlanJson& list_at(const PlanJson& object, const char* key) {
  const PlanJson& list = member(object, key);
  if (!list.is_array()) throw std::invalid_argument(fmt::format("'{}' must be a list", key));
  return list;
}

int code_at(const PlanJson& object, const char* key) {
  const PlanJson& code = member(object, key);
  if (!code.is_number_unsigned() || code.get<double>() > 1e9)
    throw std::invalid_argument(fmt::format("'{}' must be a whole number", key));
  return code.get<int>();
}

bool flag_at(const PlanJson& object, const char* key, bool otherwise) {
  const PlanJson& flag = member(object, key);
  return flag.is_boolean() ? flag.get<bool>() : otherwise;
}

std::string text_at(const PlanJson& object, const char* key) {
  const PlanJson& text = member(object, key);
  return text.is_string() ? text.get<std::string>() : "";
}

// JSON has no NaN, so null stands for it.
void read_numbers(const PlanJson& object, const char* key, std::span<double> numbers) {
  const PlanJson& list = list_at(object, key);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (list.size() != numbers.size() || !(list[i].is_number() || list[i].is_null()))
      throw std::invalid_argument(fmt::format("'{}' must be {} numbers", key, numbers.size()));
    numbers[i] =
        list[i].is_null() ? std::numeric_limits<double>::quiet_NaN() : list[i].get<double>();
  }
}

MissionItem simple_item(const PlanJson& json, const std::string& source) {
  MissionItem item{source,
                   code_at(json, "command"),
                   code_at(json, "frame"),
                   {},
                   flag_at(json, "autoContinue", true)};
  // Early plans keep the position apart.
  const std::span parameters(item.parameters);
  const bool apart = json.contains("coordinate") && list_at(json, "params").size() == 4;
  read_numbers(json, "params", parameters.first(apart ? 4 : 7));
  if (apart) read_numbers(json, "coordinate", parameters.last(3));
  return item;
}

void add_landing_pattern(const PlanJson& json, const std::string& source, Mission& mission) {
  const auto add = [&](int command, const char* key, const char* early_flag) {
    const bool relative = flag_at(json, "altitudesAreRelative", flag_at(json, early_flag, true));
    MissionItem item{source, command, relative ? mavlink::above_home : mavlink::above_sea, {}};
    if (key != nullptr) read_numbers(json, key, std::span(item.parameters).last(3));
    mission.items.push_back(item);
  };
  if (flag_at(json, "useDoChangeSpeed", false)) add(mavlink::change_speed, nullptr, "");
  add(flag_at(json, "useLoiterToAlt", true) ? mavlink::loiter_to_altitude : mavlink::waypoint,
      json.contains("loiterCoordinate") ? "loiterCoordinate" : "landingApproachCoordinate",
      "loiterAltitudeRelative");
  add(mavlink::land, "landCoordinate", "landAltitudeRelative");
}

// `source` follows the reading, for messages.
void add_plan_item(const PlanJson& json, std::string& source, Mission& mission) {
  if (text_at(json, "type") != "ComplexItem")
    return mission.items.push_back(simple_item(json, source));
  const PlanJson& stored = member(member(json, "TransectStyleComplexItem"), "Items");
  if (stored.is_array() && !stored.empty()) {
    const std::string whole = source;
    for (std::size_t i = 0; i < stored.size(); ++i) {
      source = fmt::format("{}.{}", whole, i + 1);
      mission.items.push_back(simple_item(stored[i], source));
    }
  } else if (json.contains("landCoordinate")) {
    add_landing_pattern(json, source, mission);
  } else {
    mission.notes.push_back(
        fmt::format("{}, {}: left out the whole {}, since the plan does not store its waypoints",
                    mission.name, source, in_quotes(text_at(json, "complexItemType"))));
  }
}

PlanJson parse_plan(const std::string& name, std::string_view text) {
  try {
    return PlanJson::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const PlanJson::exception& error) {
    const std::string_view message = error.what();
    throw std::runtime_error(
        fmt::format("{} is not valid JSON: {:.200}", name, message.substr(message.find(' ') + 1)));
  }
}

}  // namespace

Mission read_plan(const std::string& name, std::string_view text) {
  const PlanJson plan = parse_plan(name, text);
  if (text_at(plan, "fileType") != "Plan") {
    throw std::runtime_error(
        name + " is JSON, but not a QGroundControl plan: its 'fileType' is not 'Plan'");
  }
  Mission mission{name};
  std::string source = "'mission'";
  try {
    const PlanJson& json = member(plan, "mission");
    const PlanJson& home = member(json, "plannedHomePosition");
    if (home.is_array() && home.size() == 3 && home[2].is_number())
      mission.home_altitude = home[2].get<double>();
    if (home.is_array() && home.size() >= 2 && home[0].is_number() && home[1].is_number()) {
      mission.home = {home[0].get<double>(), home[1].get<double>()};
      mission.home_source = "'plannedHomePosition'";
    }
    std::size_t number = 0;
    for (const PlanJson& item : list_at(json, "items")) {
      source = fmt::format("item {}", ++number);
      add_plan_item(item, source, mission);
    }
  } catch (const std::invalid_argument& error) {
    throw std::runtime_error(fmt::format("{}, {}: {}", name, source, error.what()));
  }
  const PlanJson& fence = member(plan, "geoFence");
  if (!member(fence, "polygons").empty() || !member(fence, "circles").empty() ||
      !member(fence, "polygon").empty())
    mission.notes.push_back(name + ": left out the geofence; the route takes no heed of fences");
  return mission;
}

}  // namespace trochoid::detail
