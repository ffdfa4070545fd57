#include <fmt/format.h>

#include <memory>
#include <stdexcept>

#include "cli/commands.hpp"
#include "cli/entrant_options.hpp"
#include "cli/explain.hpp"
#include "cli/flight_output.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/solving/solve_stream.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

struct SolveArguments {
  InputOptions terms;
  std::optional<std::string> input;
  FlightOutput output;
  EntrantOptions solver;
  bool explain = false;
};

// A plugin's crash or hang leaves its row without a path, as a refusal does.
std::vector<Flight> solve_by_plugin(detail::Entrant& plugin, std::span<detail::Record> rows,
                                    bool needs_paths) {
  using Kind = detail::Reply::Kind;
  detail::Records valid;
  for (const detail::Record& row : rows) {
    if (!row.fault) valid.push_back({row.request});
  }
  plugin.answer(valid, {});
  std::vector<Flight> flights(rows.size(), {Status::no_path, {}});
  auto answered = valid.begin();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].fault) continue;
    detail::Reply& reply = rows[i].reply = std::move(answered++->reply);
    if (reply.kind == Kind::time && needs_paths) {
      throw std::invalid_argument(
          fmt::format("{} gives only times, and --waypoints, --plot and --explain need its paths",
                      plugin.name()));
    }
    if (reply.kind == Kind::not_asked) reply = {.kind = Kind::crash, .message = plugin.failure()};
    if (reply.kind == Kind::path) flights[i] = {Status::ok, {rows[i].problem(), reply.segments}};
    if (reply.kind > Kind::refusal) rows[i].finding.cause = detail::Cause::crash;
  }
  return flights;
}

detail::RowSolver row_solver(const SolveArguments& arguments, const Entered& entered) {
  if (entered.solver) {
    return {entered.name, [solver = *entered.solver](std::span<detail::Record> rows) {
              return solve_records(rows, solver);
            }};
  }
  const bool needs_paths = arguments.explain || arguments.output.plot || arguments.output.step();
  const std::shared_ptr plugin = arguments.solver.enter(entered);
  return {entered.name, [plugin, needs_paths](std::span<detail::Record> rows) {
            return solve_by_plugin(*plugin, rows, needs_paths);
          }};
}

Exit solve_one(const SolveArguments& arguments, const Entered& entered, detail::Record row,
               detail::ProblemColumns columns) {
  const Request& request = row.request;
  const Solver solver = entered.solver.value_or(Solver{entered.name, {}, {}});
  const Flight flight = row_solver(arguments, entered).solve(std::span(&row, 1)).front();
  // Whatever can be refused is done before anything is written.
  std::optional<std::vector<State>> states;
  if (const auto step = arguments.output.step(); step && flight.ok())
    states = step->along(flight.trajectory);
  detail::Output output(arguments.output.path);
  if (arguments.output.plot && flight.ok())
    arguments.output.write_plot(detail::flight_figure(request, flight.trajectory, row.id));

  const bool refused = row.fault || flight.status == Status::wind_too_strong;
  if (arguments.explain && !refused) output.write(explain(request, solver, flight));
  if (states) {
    output.write(detail::waypoint_header(false));
    write_waypoints(output, *states);
  } else {
    std::string csv = solution_header(columns);
    append_solution(csv, columns, row, solver.name);
    output.write(csv);
  }
  output.commit();
  const auto complaint = complaint_about(row, flight);
  if (complaint) complain(*complaint);
  if (!row.fault) warn(detail::remarks_on(request, flight));
  return complaint ? Exit::finding : Exit::success;
}

Exit solve_many(const SolveArguments& arguments, const Entered& entered,
                detail::ProblemReader& reader) {
  if (arguments.explain || arguments.output.plot) {
    throw std::invalid_argument(fmt::format(
        "--explain and --plot take one problem, and {} has more or none", reader.csv().name()));
  }
  const auto step = arguments.output.step();
  const detail::RowSolver solver = row_solver(arguments, entered);
  detail::Output output(arguments.output.path);
  BadRows unsolved;
  const auto [rows, remarks] = solve_stream(
      reader, solver, step, output, [&](std::string_view message) { unsolved.add(message); });
  output.commit();
  warn(remarks.remarks("rows"));
  if (unsolved.count() == 0) return Exit::success;
  complain(fmt::format("{} of {} rows not solved; {}", unsolved.count(), rows,
                       step ? "they have no waypoints" : "the status column says why"));
  return Exit::finding;
}

Exit run_solve(const SolveArguments& arguments) {
  const Entered entered = arguments.solver.only_one("direct");
  const InputOptions& terms = arguments.terms;
  const detail::Scope scope =
      entered.solver ? detail::scope_of(*entered.solver) : detail::Scope::paper;
  if (!arguments.input) {
    const detail::Record row = terms.one_problem(scope);
    warn_of_idle_rates(terms.columns());
    return solve_one(arguments, entered, row, terms.columns());
  }
  detail::ProblemReader reader =
      terms.open(*arguments.input, scope, detail::ProblemReader::Kind::problems);
  warn_of_idle_rates(reader.columns());
  const auto row = reader.only_row();
  const Exit exit = row ? solve_one(arguments, entered, *row, reader.columns())
                        : solve_many(arguments, entered, reader);
  warn(reader.warnings());
  return exit;
}

}  // namespace

Command add_solve_command(CLI::App& app) {
  const auto arguments = std::make_shared<SolveArguments>();
  CLI::App& command = *app.add_subcommand(
      "solve", "Find the fastest path for one problem, or for each row of a file");
  command.add_option("--input", arguments->input, "A problem file, or - for standard input")
      ->type_name("FILE");
  arguments->output.add_to(command, "Draw one problem's paths");
  command.add_flag("--explain", arguments->explain,
                   "For one problem, first print Algorithm 1's trace and every word's time");
  arguments->solver.add_solver(command,
                               "direct (default), exhaustive, techy, shkel, corrected or switched");
  arguments->solver.add_tables(command);
  add_threads_option(command);
  arguments->terms.add_to(command, InputOptions::Offer::whole_problem);
  command.footer(R"(Conventions:
  Units are metres, seconds and radians. Every direction, the wind's too, runs counter-clockwise
  from +x, unless --compass is given.
  The wind is the air's velocity in m/s, the unit of the airspeed, and points where it blows to.
  Vertical wind does not count. Altitude changes evenly, and shapes the path only through
  --climb-rate and --sink-rate.
  A heading is where the nose points, not the ground track. To give tracks, use --course.

Examples:
  trochoid solve --start 0,0,0.5 --goal 400,-300,2.5 --wind 3,4 --airspeed 20 --radius 50
  trochoid solve --start 0,0,0 --goal 800,0,180 --compass --degrees --course --airspeed 20 \
      --wind-speed 6 --wind-from 45 --bank-angle 30 --waypoints 100m
  trochoid solve --start 0,0,pi/2 --goal 400,-300 --airspeed 20 --radius 50 \
      --altitude 100,350 --climb-rate 2.5
  trochoid sample --count 5 | trochoid solve --input -)");
  return {&command, [arguments] { return run_solve(*arguments); }};
}

}  // namespace trochoid::cli
