#include "trochoid/route.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <utility>

#include "cli/commands.hpp"
#include "cli/flight_output.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/running/progress.hpp"
#include "harness/solving/remarks.hpp"
#include "missions/geojson.hpp"
#include "missions/read_route.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

struct RouteArguments {
  std::string file;
  bool closed = false;
  bool from_home = false;
  std::string format = "csv";
  InputOptions terms;
  FlightOutput output;
};

// Missions write 0,0 for an item without a position, so such rows do not count.
void warn_if_degrees(const detail::RouteFile& file, double radius) {
  std::vector<RoutePoint> points = file.points;
  std::erase_if(points, [](const RoutePoint& point) { return point.x == 0 && point.y == 0; });
  if (file.plane || points.size() < 2) return;
  const RoutePoint& first = points.front();
  const auto is_close = [&](const RoutePoint& point) {
    return std::hypot(point.x - first.x, point.y - first.y) < std::min(2.0, radius / 10);
  };
  const double farthest = std::max(std::abs(first.x), std::abs(first.y));
  if (farthest < 2 || farthest > 180 || !std::ranges::all_of(points, is_close)) return;
  complain(fmt::format(
      "warning: the points of {} lie within a tenth of a radius of each other; if x and y are "
      "longitudes and latitudes, name their columns lon and lat",
      file.name));
}

template <class Search>
auto with_progress(const std::string& label, RouteRequest request, Search search) {
  constexpr std::uint64_t steps = 1000;
  detail::Progress progress(label, steps);
  std::uint64_t done = 0;
  request.progress = [&](double share) {
    const auto now = static_cast<std::uint64_t>(share * steps);
    progress.advance(now - std::exchange(done, now));
  };
  return search(request);
}

void hint_at_near_misses(const RouteRequest& request, const Route& route) {
  if (request.within > 0) return;
  const auto within = with_progress("near misses", request, [&](const RouteRequest& watched) {
    return suggest_within(watched, route);
  });
  if (!within) return;
  complain(fmt::format(
      "a route that misses its points by under {0:g} m {1}; if the points are rounded or measured, "
      "use --within {0:g} or more",
      *within, route.ok() ? "is much faster" : "exists"));
}

std::string legs_csv(const Route& route, const std::vector<Request>& asked,
                     detail::ProblemColumns columns) {
  std::string csv = solution_header(columns);
  for (std::size_t i = 0; i < asked.size(); ++i) {
    append_solution(csv, columns,
                    {.request = asked[i],
                     .id = std::to_string(i + 1),
                     .reply = detail::Reply::of(Flight{Status::ok, route.legs[i]})},
                    "direct");
  }
  return csv;
}

void write_route_waypoints(const detail::Output& output, std::span<const State> states,
                           const std::optional<detail::LocalPlane>& plane) {
  output.write(detail::waypoint_header(false, plane ? ",lat,lon" : ""));
  write_waypoints(output, states, {}, [&](std::string& csv, const State& state) {
    if (!plane) return;
    const detail::Place place = plane->place_at(state.pose.x, state.pose.y);
    detail::append_cells(csv, "", place.latitude, place.longitude);
  });
}

void summarise(const Route& route, const std::vector<Request>& asked,
               const detail::RouteFile& file) {
  detail::RemarkCounts remarks;
  std::size_t misses = 0;
  double farthest = 0;
  for (std::size_t i = 0; i < asked.size(); ++i) {
    remarks.add(asked[i], route.legs[i]);
    const Pose& goal = asked[i].problem.goal;
    const Pose& end = route.legs[i].problem().goal;
    misses += end == goal ? 0 : 1;
    farthest = std::max(farthest, std::hypot(end.x - goal.x, end.y - goal.y));
  }
  // Nobody asked a leg for a time.
  remarks.late = 0;
  warn(remarks.remarks("legs"));
  if (misses > 0) {
    complain(
        fmt::format("{} of the legs end beside their point, by up to {:.2g} m", misses, farthest));
  }
  if (file.plane) {
    complain(fmt::format("x and y are metres east and north of latitude {}, longitude {}",
                         file.plane->origin.latitude, file.plane->origin.longitude));
  }
  const bool any_free =
      std::ranges::any_of(file.points, [](const RoutePoint& point) { return !point.heading; });
  say(fmt::format("{} {} in {:.12g} s. {}", route.legs.size(),
                  route.legs.size() == 1 ? "leg" : "legs", route.time(),
                  any_free
                      ? "This is the best route found, and is not proved to be the best there is."
                      : "Every heading was given, so each leg is the fastest there is."));
}

Exit run_route(const RouteArguments& arguments) {
  const Request aircraft = arguments.terms.aircraft();
  const auto step = arguments.output.step();
  const detail::ReadOptions options =
      arguments.terms.read_options(detail::Vocabulary::points, detail::Scope::flights);
  const detail::RouteFile file =
      read_route(detail::File::for_reading(arguments.file), options, arguments.from_home);
  const bool for_a_map = arguments.format == "geojson";
  if (for_a_map && !file.plane) {
    throw std::invalid_argument(fmt::format(
        "--format geojson needs latitudes and longitudes, and {} was read as x and y; --columns "
        "lat=THEIRS,lon=THEIRS names them",
        file.name));
  }
  detail::ProblemColumns columns = arguments.terms.columns();
  columns.id = true;
  columns.altitude = file.has_altitudes;
  warn_of_idle_rates(columns);
  warn(file.notes);
  warn_if_degrees(file, aircraft.problem.radius);
  detail::Output output(arguments.output.path);

  const RouteRequest request{
      file.points,
      {aircraft.problem.wind, aircraft.problem.airspeed, aircraft.problem.radius},
      aircraft.climb_rate,
      aircraft.sink_rate,
      aircraft.within,
      arguments.closed};
  // A log has no line of progress, so it gets this one.
  if (file.points.size() >= 5000)
    complain(fmt::format("routing {} points", detail::with_commas(file.points.size())));
  const Route route = with_progress(
      "route", request, [](const RouteRequest& watched) { return solve_route(watched); });
  hint_at_near_misses(request, route);
  if (!route.ok()) {
    complain(fmt::format("{}, from {} to {}: {} ({})", file.name, file.sources[route.failed_leg],
                         file.sources[(route.failed_leg + 1) % file.sources.size()],
                         route.status == Status::wind_too_strong
                             ? "no flight was found that reaches this point in this wind"
                             : describe(route.status),
                         name(route.status)));
    return Exit::finding;
  }

  const std::vector<Request> asked = leg_requests(request, route);
  const std::vector<State> states = step ? step->along(route.legs) : std::vector<State>();
  if (arguments.output.plot) arguments.output.write_plot(detail::route_figure(route));
  if (for_a_map) {
    output.write(route_geojson(route, step ? states : detail::states_to_draw(route), *file.plane));
  } else if (step) {
    write_route_waypoints(output, states, file.plane);
  } else {
    output.write(legs_csv(route, asked, columns));
  }
  output.commit();
  summarise(route, asked, file);
  return Exit::success;
}

}  // namespace

Command add_route_command(CLI::App& app) {
  const auto arguments = std::make_shared<RouteArguments>();
  CLI::App& command = *app.add_subcommand(
      "route",
      "Find a fast flight through points in order, choosing the headings that are not given");
  command
      .add_option("file", arguments->file,
                  "Points: x, y or lat, lon, and optionally psi (empty where it is free) and z. Or "
                  "a TSPLIB file, a QGC WPL mission or a QGroundControl plan. - is standard input")
      ->required()
      ->type_name("FILE");
  command.add_flag("--closed", arguments->closed,
                   "Return to the first point, on the heading with which the route left it");
  command.add_flag("--from-home", arguments->from_home,
                   "Begin a mission at its home, and fly its return to launch");
  command
      .add_option("--format", arguments->format,
                  "geojson gives a track for a map, from latitudes and longitudes (default csv)")
      ->check(CLI::IsMember({"csv", "geojson"}));
  arguments->output.add_to(command, "Draw the route");
  arguments->terms.add_to(command, InputOptions::Offer::route_terms);
  command.footer(fmt::format(
      R"(Prints one solution row for each leg. Each leg is the fastest for its headings. The headings are
the best found, and are not proved to be the best there are. A route has at most {} points,
and latitudes and longitudes must lie within {} km of the first.

Examples:
  printf 'x,y,psi\n0,0,0\n400,100,\n300,400,\n0,200,pi\n' > points.csv
  trochoid route points.csv --airspeed 20 --radius 50 --wind 3,4 --plot route.svg
  printf 'lat,lon\n10.01,120\n10.01,120.01\n10.003,120.006\n' > places.csv
  trochoid route places.csv --airspeed 20 --radius 60 --closed --format geojson)",
      detail::with_commas(detail::RouteFile::max_points), detail::LocalPlane::max_distance / 1000));
  return {&command, [arguments] { return run_route(*arguments); }};
}

}  // namespace trochoid::cli
