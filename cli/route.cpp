#include "trochoid/route.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/flight_output.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/route_file.hpp"
#include "harness/files/solve_stream.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

struct RouteArguments {
  std::string file;
  InputOptions terms;
  FlightOutput output;
};

Request with_leg(Request aircraft, const Trajectory& leg) {
  aircraft.problem = leg.problem();
  return aircraft;
}

std::string legs_csv(const Route& route, const Request& aircraft, detail::ProblemColumns columns) {
  std::string csv = solution_header(columns);
  std::size_t number = 0;
  for (const Trajectory& leg : route.legs) {
    append_solution(csv, columns, {std::to_string(++number), 0, with_leg(aircraft, leg), {}},
                    "direct", {Status::ok, leg});
  }
  return csv;
}

void summarise(const Route& route, const Request& aircraft, const detail::RouteFile& file) {
  detail::RemarkCounts remarks;
  for (const Trajectory& leg : route.legs) remarks.add(with_leg(aircraft, leg), leg);
  // Nobody asked a leg for a time.
  remarks.late = 0;
  warn(remarks.remarks("legs"));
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
  const Conditions conditions{aircraft.problem.wind, aircraft.problem.airspeed,
                              aircraft.problem.radius};
  const auto step = arguments.output.step();
  const detail::ReadOptions options =
      arguments.terms.read_options(detail::Vocabulary::points, detail::Scope::flights);
  const detail::RouteFile file = read_route(detail::File::for_reading(arguments.file), options);
  detail::ProblemColumns columns = arguments.terms.columns();
  columns.id = true;
  columns.altitude = file.has_altitudes;
  warn_of_idle_rates(columns);
  warn(route_warnings(file, conditions.radius));
  detail::Output output(arguments.output.path);

  const Route route = solve_route(file.points, conditions, aircraft.climb_rate, aircraft.sink_rate);
  if (!route.ok()) {
    complain(fmt::format("{}, from line {} to line {}: {} ({})", file.name,
                         file.lines[route.failed_leg], file.lines[route.failed_leg + 1],
                         route.status == Status::wind_too_strong
                             ? "no flight was found that reaches this point in this wind"
                             : describe(route.status),
                         name(route.status)));
    return Exit::finding;
  }
  const std::vector<State> states = step ? step->along(route.legs) : std::vector<State>();
  if (arguments.output.plot) arguments.output.write_plot(detail::route_figure(route));
  output.write(step ? detail::waypoint_header(false) : legs_csv(route, aircraft, columns));
  write_waypoints(output, states);
  output.commit();
  summarise(route, aircraft, file);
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
                  "Points: x, y, and optionally psi (empty where it is free) and z. Or - for "
                  "standard input")
      ->required()
      ->type_name("FILE");
  arguments->output.add_to(command, "Draw the route");
  arguments->terms.add_to(command, InputOptions::Offer::climb_limits);
  command.footer(
      R"(Prints one solution row for each leg. Each leg is the fastest for its headings. The headings are
the best found, and are not proved to be the best there are.

Example:
  printf 'x,y,psi\n0,0,0\n400,100,\n300,400,\n0,200,pi\n' > points.csv
  trochoid route points.csv --airspeed 20 --radius 50 --wind 3,4 --plot route.svg)");
  return {&command, [arguments] { return run_route(*arguments); }};
}

}  // namespace trochoid::cli
