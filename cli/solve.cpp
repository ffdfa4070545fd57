#include <fmt/format.h>

#include <memory>
#include <stdexcept>

#include "cli/commands.hpp"
#include "cli/explain.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/problem_flags.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/solve_stream.hpp"
#include "harness/files/table_file.hpp"
#include "harness/files/waypoint_writer.hpp"
#include "report/figures/problem_scene.hpp"

namespace trochoid::cli {
namespace {

struct SolveArguments {
  ProblemFlags flags;
  detail::Conventions conventions;
  std::optional<std::string> input;
  std::string output;
  std::string solver = "direct";
  std::optional<std::string> table;
  RootFinding roots;
  bool explain = false;
  std::optional<std::string> waypoints;
  std::optional<std::string> plot;
};

std::vector<State> waypoints_every(const std::string& step, const Problem& problem,
                                   const Path& path) {
  const bool metres = step.ends_with('m');
  const auto [kind, size] =
      detail::parse_number(step.substr(0, step.size() - (metres || step.ends_with('s') ? 1 : 0)));
  try {
    if (kind != detail::NumberKind::number)
      throw std::invalid_argument("write seconds as 2 or 2s, and metres as 50m");
    return metres ? waypoints_by_distance(problem, path, size)
                  : waypoints_by_time(problem, path, size);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(
        fmt::format("--waypoints {}: {}", detail::in_quotes(step), error.what()));
  }
}

Exit solve_one(const SolveArguments& arguments, const Solver& solver, const detail::ProblemRow& row,
               detail::ProblemColumns columns) {
  const Solution solution = row.fault ? Solution{} : solver.solve(row.problem);
  // Whatever can be refused is done before anything is written.
  std::optional<std::vector<State>> states;
  if (arguments.waypoints && solution.ok())
    states = waypoints_every(*arguments.waypoints, row.problem, solution.path);
  detail::Output output(arguments.output);
  if (arguments.plot && solution.ok()) {
    if (std::filesystem::weakly_canonical(*arguments.plot) ==
        std::filesystem::weakly_canonical(arguments.output)) {
      throw std::invalid_argument("--plot and --output name the same file");
    }
    const std::string format = detail::drawable_format(*arguments.plot);
    detail::write_file(*arguments.plot,
                       draw(detail::solution_figure(row.problem, solution.path, row.id), format));
  }

  if (arguments.explain && !row.fault) output.write(explain(row.problem, solver, solution));
  if (states) {
    write_waypoints(output, *states);
  } else {
    std::string csv = solution_header(columns);
    append_solution(csv, columns, row, solver.name, solution);
    output.write(csv);
  }
  output.commit();
  if (solution.ok()) return Exit::success;
  complain(row.fault ? row.fault->message : describe(solution.status));
  return Exit::finding;
}

detail::ProblemRow only_row(detail::ProblemReader& reader) {
  std::vector<detail::ProblemRow> rows;
  for (auto chunk = reader.next_chunk(); chunk && rows.size() < 2; chunk = reader.next_chunk()) {
    for (const detail::ProblemRow& row : reader.problems(*chunk)) rows.push_back(row);
  }
  if (rows.size() != 1) {
    throw std::invalid_argument(
        fmt::format("--explain, --waypoints and --plot take one problem, and {} has {}",
                    reader.csv().name(), rows.empty() ? "none" : "more"));
  }
  warn(reader.encoding_warning());
  return rows[0];
}

Exit run_solve(const SolveArguments& arguments) {
  const Solver solver =
      arguments.table
          ? table_solver(*arguments.table, detail::load_table(*arguments.table), arguments.roots)
          : find_solver(arguments.solver, arguments.roots);
  if (!arguments.input) {
    return solve_one(arguments, solver, arguments.flags.read(arguments.conventions),
                     {.altitude = arguments.flags.has_altitude()});
  }
  if (!arguments.flags.empty())
    throw std::invalid_argument(
        "--input cannot go with flags that state a problem; the file must hold all of it");
  detail::ProblemReader reader(detail::File::for_reading(*arguments.input), arguments.conventions);
  if (arguments.explain || arguments.waypoints || arguments.plot)
    return solve_one(arguments, solver, only_row(reader), reader.columns());

  detail::Output output(arguments.output);
  BadRows unsolved;
  const std::uint64_t rows = solve_stream(reader, solver, output,
                                          [&](std::string_view message) { unsolved.add(message); });
  output.commit();
  warn(reader.encoding_warning());
  if (unsolved.count() == 0) return Exit::success;
  complain(
      fmt::format("{} of {} rows not solved; the status column says why", unsolved.count(), rows));
  return Exit::finding;
}

}  // namespace

Command add_solve_command(CLI::App& app) {
  const auto arguments = std::make_shared<SolveArguments>();
  CLI::App& command = *app.add_subcommand(
      "solve", "Find the fastest path for one problem, or for each row of a file");
  command.add_option("--input", arguments->input, "A problem file, or - for standard input")
      ->type_name("FILE");
  add_output_option(command, arguments->output);
  auto* solver = command
                     .add_option("--solver", arguments->solver,
                                 "direct (default), exhaustive, techy, shkel or corrected")
                     ->type_name("NAME");
  command.add_option("--table", arguments->table, "Solve by Algorithm 1 with this table file")
      ->type_name("FILE")
      ->excludes(solver);
  add_root_options(command, arguments->roots);
  add_convention_options(command, arguments->conventions);
  add_threads_option(command);
  arguments->flags.add_to(command);
  command
      .add_flag("--explain", arguments->explain,
                "First print Algorithm 1's trace and every word's time")
      ->group("One problem");
  command
      .add_option("--waypoints", arguments->waypoints,
                  "Print t,x,y,z,psi every STEP: seconds (2), or metres over the ground (50m)")
      ->type_name("STEP")
      ->group("One problem");
  command.add_option("--plot", arguments->plot, "Draw the candidates to a .svg, .png or .pdf file")
      ->type_name("FILE")
      ->group("One problem");
  command.footer(R"(Conventions:
  Units are metres, seconds and radians. Every direction, the wind's too, runs counter-clockwise
  from +x: none is a compass bearing.
  The wind is the air's velocity in m/s, the unit of the airspeed, and points where it blows to.
  Vertical wind does not count: the path is level, and altitude is only interpolated along it.
  A heading is where the nose points, not the ground track. To give tracks, use --course.

Examples:
  trochoid solve --start 0,0,0.5 --goal 400,-300,2.5 --wind 3,4 --airspeed 20 --radius 50
  trochoid solve --start 0,0,90 --goal 800,0,-90 --degrees --course --airspeed 20 \
      --wind-speed 6 --wind-from 45 --bank-angle 30 --waypoints 100m
  trochoid sample --count 5 | trochoid solve --input -)");
  return {&command, [arguments] { return run_solve(*arguments); }};
}

}  // namespace trochoid::cli
