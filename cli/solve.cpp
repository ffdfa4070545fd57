#include <fmt/format.h>

#include <memory>
#include <stdexcept>

#include "cli/commands.hpp"
#include "cli/explain.hpp"
#include "cli/flight_output.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/solver_options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/solving/solve_stream.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

struct SolveArguments {
  InputOptions terms;
  std::optional<std::string> input;
  FlightOutput output;
  SolverOptions solver;
  bool explain = false;
};

Exit solve_one(const SolveArguments& arguments, const Solver& solver, detail::Record row,
               detail::ProblemColumns columns) {
  const Request& request = row.request;
  const Flight flight = solve_records(std::span(&row, 1), solver).front();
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
  if (!flight.ok())
    complain(row.fault ? row.fault->message : detail::why_unsolved(request, flight.status));
  if (!row.fault) warn(detail::remarks_on(request, flight));
  return flight.ok() ? Exit::success : Exit::finding;
}

Exit solve_many(const SolveArguments& arguments, const Solver& solver,
                detail::ProblemReader& reader) {
  if (arguments.explain || arguments.output.plot) {
    throw std::invalid_argument(fmt::format(
        "--explain and --plot take one problem, and {} has more or none", reader.csv().name()));
  }
  const auto step = arguments.output.step();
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
  const Solver solver = arguments.solver.solver();
  const InputOptions& terms = arguments.terms;
  const detail::Scope scope = detail::scope_of(solver);
  if (!arguments.input) {
    const detail::Record row = terms.one_problem(scope);
    warn_of_idle_rates(terms.columns());
    return solve_one(arguments, solver, row, terms.columns());
  }
  detail::ProblemReader reader =
      terms.open(*arguments.input, scope, detail::ProblemReader::Kind::problems);
  warn_of_idle_rates(reader.columns());
  const auto row = reader.only_row();
  const Exit exit = row ? solve_one(arguments, solver, *row, reader.columns())
                        : solve_many(arguments, solver, reader);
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
  arguments->solver.add_to(command);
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
