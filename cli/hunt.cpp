#include <memory>

#include "cli/commands.hpp"
#include "cli/hunt_solver.hpp"
#include "cli/hunt_table.hpp"
#include "cli/long_path_option.hpp"
#include "cli/options.hpp"
#include "cli/range_options.hpp"
#include "report/figures/gnuplot.hpp"

namespace trochoid::cli {

Command add_hunt_command(CLI::App& app) {
  const auto table = std::make_shared<TableHuntArguments>();
  const auto arguments = std::make_shared<SolverHuntArguments>();
  CLI::App& command = *app.add_subcommand(
      "hunt", "Search for problems that a solver or a decision table gets wrong");
  arguments->entrant.add_solver(command, "A built-in solver");
  arguments->entrant.add_commands(command);
  arguments->entrant.add_promises(command);
  add_judging_options(command, arguments->options.reference, arguments->options.tolerance);
  add_whole_number(command, "--count", arguments->options.count,
                   "The most problems to ask (default 800,000, and fewer for a slow solver)", 1000);
  add_positive_number(command, "--seconds", arguments->options.seconds,
                      "End within this time, and report what was found")
      ->type_name("S");
  add_range_options(command, arguments->options.range);
  CLI::Option* min_distance = command.get_option("--min-distance");
  const std::vector<CLI::Option*> for_solvers = command.get_options([&](CLI::Option* option) {
    return option != command.get_help_ptr() && option != min_distance;
  });

  CLI::Option* table_option =
      command.add_option("--table", table->table, "A decision table: shkel, corrected, or a file")
          ->type_name("NAME|FILE");
  for (CLI::Option* option : for_solvers) table_option->excludes(option->group("A solver"));
  table_option->group("A table");
  add_long_path_option(command, table->long_path)->needs(table_option)->group("A table");

  add_seed_option(command, arguments->options.seed);
  add_whole_number(command, "--effort", arguments->effort,
                   "Search this many times as long (default 1)", 1, 10'000);
  command
      .add_option("--plot", arguments->plot,
                  "Draw the costliest counterexample to a .svg, .png or .pdf file")
      ->type_name("FILE");
  add_threads_option(command);
  command.footer(
      R"(Prints the counterexamples as a problem file, says what they show on standard error, and exits 1
if there are any. A table's have a radius and an airspeed of 1.

Examples:
  trochoid hunt --external "python3 my_solver.py" --four-words > faults.csv
  trochoid hunt --table shkel > counterexamples.csv
  trochoid hunt --table corrected --long-path shkel)");
  return {&command, [table, arguments, table_option, min_distance] {
            if (arguments->plot) detail::drawable_format(*arguments->plot);
            if (table_option->count() == 0) return hunt_solver(*arguments);
            if (min_distance->count() > 0)
              table->min_distance = arguments->options.range.min_distance;
            table->settings.seed = arguments->options.seed;
            table->settings.effort = arguments->effort;
            table->plot = arguments->plot;
            return hunt_table(*table);
          }};
}

}  // namespace trochoid::cli
