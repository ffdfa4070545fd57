#include "missions/read_route.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <optional>
#include <stdexcept>

#include "harness/text/text.hpp"
#include "missions/mission.hpp"
#include "missions/point_table.hpp"

namespace trochoid::detail {
namespace {

constexpr std::size_t head_bytes = std::size_t{1} << 16U;
constexpr std::size_t max_mebibytes = 64;

// Programs that write missions put comments above them too.
bool is_waypoint_list(std::string_view head) {
  for (const std::string& line : split(head, "\r\n")) {
    const std::string_view text = trim(line);
    if (!text.empty() && !text.starts_with('#')) return text.starts_with("QGC WPL");
  }
  return false;
}

std::string_view after_comments(std::string_view text) {
  for (text = trim(text); text.starts_with("//") || text.starts_with("/*"); text = trim(text)) {
    const std::size_t end = text[1] == '/' ? text.find_first_of("\r\n") : text.find("*/", 2);
    if (end == std::string_view::npos) return "";
    text.remove_prefix(end + (text[1] == '/' ? 0 : 2));
  }
  return text;
}

bool is_json(std::string_view head) {
  head = after_comments(head);
  return head.starts_with('{') && after_comments(head.substr(1)).starts_with('"');
}

// Of the line that begins with this word.
std::optional<std::size_t> end_of_line(std::string_view head, std::string_view word) {
  const std::size_t at = head.find(word);
  if (at == std::string_view::npos) return std::nullopt;
  const std::size_t begin = head.substr(0, at).find_last_of("\r\n") + 1;
  if (!trim(head.substr(begin, at - begin)).empty()) return std::nullopt;
  return std::min(head.find_first_of("\r\n", at), head.size());
}

void read_the_rest(TextSource& source, std::string& text) {
  while (source.read(text, head_bytes)) {
    if (text.size() >> 20U < max_mebibytes) continue;
    throw std::runtime_error(fmt::format("{}: such a file may have at most {} MiB and {} points",
                                         source.name(), max_mebibytes,
                                         with_commas(RouteFile::max_points)));
  }
}

RouteFile read_mission(TextSource& source, std::string text, const ReadOptions& options,
                       bool from_home) {
  read_the_rest(source, text);
  RouteFile route = route_of(is_json(text) ? read_plan(source.name(), as_utf8(text))
                                           : read_waypoint_list(source.name(), text),
                             from_home);
  if (!options.names.in_order.empty() || !options.names.renamed.empty())
    route.notes.push_back(route.name + ": ignored --columns, since this is a mission");
  return route;
}

// Its head has lines of KEY : VALUE, and `rows` is where they end.
RouteFile read_tsplib(TextSource source, std::string_view head, std::size_t rows,
                      ReadOptions options) {
  std::map<std::string, std::string, std::less<>> values;
  for (const std::string& line : split(head.substr(0, rows), "\r\n")) {
    const std::vector<std::string> parts = split(line, ":");
    if (parts.size() == 2) values[std::string(trim(parts[0]))] = trim(parts[1]);
  }
  const std::string& distances = values["EDGE_WEIGHT_TYPE"];
  const bool in_degrees = distances == "GEO";
  if (options.names.in_order.empty()) {
    options.names = {split(in_degrees ? "_,lat,lon" : "_,x,y", ","), {}};
    if (distances.ends_with("_3D")) options.names.in_order.emplace_back("z");
  }
  const std::size_t lines = split(replace_all(head.substr(0, rows), "\r\n", "\n"), "\r\n").size();
  source.unread(head.substr(rows));
  source.count_lines_from(lines);
  RouteFile route =
      read_point_table(std::move(source), options,
                       in_degrees ? PlaceNotation::degrees_and_minutes : PlaceNotation::degrees);
  if (in_degrees && !route.plane) {
    route.notes.push_back(fmt::format(
        "warning: {} holds latitudes and longitudes, and --columns makes metres of them",
        route.name));
  }
  const auto [kind, stated] = parse_number(values["DIMENSION"]);
  if (kind == NumberKind::number && stated != static_cast<double>(route.points.size())) {
    route.notes.push_back(fmt::format("warning: {} has {} points, and its DIMENSION is {}",
                                      route.name, route.points.size(), stated));
  }
  return route;
}

RouteFile read_any_form(TextSource source, const ReadOptions& options, bool from_home) {
  std::string head;
  source.read(head, head_bytes);
  if (is_json(head) || is_waypoint_list(head))
    return read_mission(source, head, options, from_home);
  if (from_home) {
    throw std::runtime_error(source.name() +
                             " is no mission, so it has no home for --from-home; "
                             "--closed returns to the first point");
  }
  const bool has_distances = end_of_line(head, "EDGE_WEIGHT_SECTION").has_value();
  if (has_distances) read_the_rest(source, head);
  if (const auto rows = end_of_line(head, "NODE_COORD_SECTION"))
    return read_tsplib(std::move(source), head, *rows, options);
  if (const auto rows = end_of_line(head, "DISPLAY_DATA_SECTION")) {
    RouteFile route = read_tsplib(std::move(source), head, *rows, options);
    route.notes.push_back(route.name + ": used the display positions as metres, not the distances");
    return route;
  }
  if (has_distances)
    throw std::runtime_error(source.name() + " is a TSPLIB file of distances, without positions");
  source.unread(head);
  return read_point_table(std::move(source), options);
}

}  // namespace

RouteFile read_route(TextSource source, const ReadOptions& options, bool from_home) {
  RouteFile route = read_any_form(std::move(source), options, from_home);
  if (route.points.size() >= 2) return route;
  route.notes.insert(route.notes.begin(),
                     fmt::format("{}: a route needs at least two points, and this has {}",
                                 route.name, route.points.size()));
  throw std::runtime_error(fmt::format("{}", fmt::join(route.notes, ". ")));
}

}  // namespace trochoid::detail
