// MAVLink's plain-text missions: "QGC WPL 110", and then a line of twelve numbers for each item.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "harness/csv/text_source.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"
#include "missions/mission.hpp"

namespace trochoid::detail {
namespace {

constexpr std::array<std::string_view, 12> item_fields{
    "index",  "current", "frame",    "command",   "param1",   "param2",
    "param3", "param4",  "latitude", "longitude", "altitude", "autocontinue"};

// Tabs are the rule, but editors turn them into spaces, and spreadsheets into other marks.
std::vector<std::string> fields_of(std::string_view line) {
  std::vector<std::string> fields;
  for (const std::string_view separators : {"\t ;", "\t ,"}) {
    std::vector<std::string> pieces = split(line, separators);
    std::erase(pieces, "");
    if (fields.size() < item_fields.size()) fields = std::move(pieces);
  }
  return fields;
}

std::array<double, 12> numbers_on(std::string_view line, const std::string& place) {
  const std::vector<std::string> fields = fields_of(line);
  if (fields.size() != item_fields.size()) {
    throw std::runtime_error(
        fmt::format("{}: a mission item has 12 fields, and this has {}", place, fields.size()));
  }
  std::array<double, 12> numbers{};
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    // No program groups thousands here, so a comma is decimal.
    const auto [kind, value] = parse_number(replace_all(fields[i], ",", "."));
    const bool is_code = i < 4;
    if (kind != NumberKind::number || std::isinf(value) ||
        (is_code && !(value >= 0 && value <= 1e9 && value == std::floor(value)))) {
      throw std::runtime_error(fmt::format("{}, field {}, value {}: this is not a {}number", place,
                                           item_fields[i], in_quotes(as_utf8(fields[i])),
                                           is_code ? "whole " : ""));
    }
    numbers[i] = value;
  }
  return numbers;
}

}  // namespace

Mission read_waypoint_list(const std::string& name, std::string_view text) {
  Mission mission{name};
  std::string version;
  bool is_first = true;
  std::size_t number = 0;
  for (const std::string& whole_line : split(replace_all(text, "\r\n", "\n"), "\r\n")) {
    const std::string source = fmt::format("line {}", ++number);
    const std::string place = fmt::format("{}, {}", name, source);
    const std::string_view line =
        trim(std::string_view(whole_line).substr(0, whole_line.find('#')));
    if (line.empty()) continue;
    if (version.empty()) {
      const std::vector<std::string> words = fields_of(line);
      version = words.size() == 3 ? words[2] : "";
      if (version == "110" || version == "120") continue;
      throw std::runtime_error(
          fmt::format("{}: {} is not QGC WPL 110 or 120", place, in_quotes(as_utf8(line))));
    }
    const std::array numbers = numbers_on(line, place);
    MissionItem item{
        source, static_cast<int>(numbers[3]), static_cast<int>(numbers[2]), {}, numbers[11] != 0};
    std::copy_n(numbers.begin() + 4, item.parameters.size(), item.parameters.begin());
    // Version 110 keeps home as item 0, in the form of a waypoint or with no command at all.
    const bool is_home = std::exchange(is_first, false) && version == "110" && numbers[0] == 0 &&
                         (item.command == mavlink::waypoint || item.command == 0);
    if (is_home) {
      mission.home = {item.parameters[4], item.parameters[5]};
      mission.home_source = source;
      if (item.frame == mavlink::above_sea && !std::isnan(item.parameters[6]))
        mission.home_altitude = item.parameters[6];
    } else {
      mission.items.push_back(std::move(item));
    }
  }
  return mission;
}

}  // namespace trochoid::detail
