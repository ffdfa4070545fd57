#include "harness/tables/table_hunt.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>
#include <set>

#include "cli/commands.hpp"
#include "cli/hunt_solver.hpp"
#include "cli/long_path_option.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/range_options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/system/process.hpp"
#include "harness/tables/word_lead.hpp"
#include "report/figures/problem_scene.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid::cli {
namespace {

// The known fault's cost falls with the cube of the distance, and here it nears rounding.
constexpr double farthest_hunt = 2000;

struct HuntArguments {
  std::string table;
  LongPath long_path = LongPath::four_radii;
  detail::SearchSettings settings;
  std::optional<std::string> plot;
};

std::string table_flags(const HuntArguments& arguments) {
  const std::string flags = "--table " + detail::shell_word(arguments.table);
  return arguments.long_path == LongPath::four_radii
             ? flags
             : fmt::format("{} --long-path {}", flags, name(arguments.long_path));
}

std::string describe_counterexample(const detail::Counterexample& found, const std::string& table) {
  const detail::Witness& witness = found.witness;
  const std::string loss =
      found.table_answer.ok()
          ? fmt::format("the table's {} takes {:.3g} s more", name(found.table_answer.path.word),
                        found.confirmed.cost)
          : "the table has no path";
  return fmt::format(
      "{} lacks {}, {}: it takes {:.10g} s, and {}\n  trochoid solve {} --explain {}",
      name(witness.cell), name(witness.word),
      witness.problem.wind == Wind{} ? "in still air" : "in wind",
      detail::parse_number(found.confirmed.best_time).value, loss, table,
      detail::as_flags(witness.problem));
}

// What is known of a table beyond the search.
std::string standing_of(const DecisionTable& table) {
  const auto holds_corrected_words = [&](Cell cell) {
    return std::ranges::all_of(four_words, [&](Word word) {
      return table[cell].contains(word) || !corrected_table()[cell].contains(word);
    });
  };
  if (std::ranges::all_of(all_cells, holds_corrected_words)) {
    return fmt::format(
        "A search is not a proof, but every cell holds the corrected table's words. So this "
        "table\nis proved right for goals that stay {} (docs/proof-of-the-table.md).",
        table.long_path() == LongPath::lim ? "long by lim" : "beyond 4 radii");
  }
  return "That is evidence, not a proof. --effort searches longer. The table lacks a word of the\n"
         "corrected one, and so is wrong at 5 radii (docs/proof-of-the-table.md).";
}

void draw_costliest(const detail::HuntResult& result, const std::string& file) {
  const auto& costliest = *std::max_element(
      result.counterexamples.begin(), result.counterexamples.end(),
      [](const auto& a, const auto& b) { return a.confirmed.cost < b.confirmed.cost; });
  const detail::Witness& witness = costliest.witness;
  const Path best = detail::solve_one_word(witness.problem, witness.word).path;
  detail::write_file(file, draw(detail::solution_figure(witness.problem, best, name(witness.cell)),
                                detail::drawable_format(file)));
  say(fmt::format("{} shows the costliest, {}, with the missing word in bold.", file,
                  costliest.id()));
}

double checked_min_distance(double radii, LongPath test) {
  if ((test != LongPath::four_radii || radii >= 4) && radii <= farthest_hunt) return radii;
  throw std::invalid_argument(
      fmt::format("--min-distance is from 4 radii (or less, with --long-path shkel or lim) to {}, "
                  "beyond which rounding hides faults",
                  farthest_hunt));
}

std::string nearest_searched(const HuntArguments& arguments) {
  const double radii = arguments.settings.min_distance;
  if (arguments.long_path == LongPath::four_radii || radii >= 4)
    return fmt::format("{} radii", std::max(4.0, radii));
  return fmt::format("the threshold of {}{}", name(arguments.long_path),
                     radii > 0 ? fmt::format(", and no nearer than {} radii", radii) : "");
}

Exit hunt_table(const HuntArguments& arguments) {
  const DecisionTable table =
      detail::load_table(arguments.table).with_long_path(arguments.long_path);
  const detail::HuntResult result = hunt(table, arguments.settings);
  detail::write_file("-", counterexamples_csv(result));

  std::set<std::string> cells;
  for (const detail::Counterexample& found : result.counterexamples) {
    say(describe_counterexample(found, table_flags(arguments)));
    cells.insert(name(found.witness.cell));
  }
  const std::string extent = fmt::format(
      "{} problems, aimed at the {} words that the table leaves out, in still air and in wind, "
      "from {}",
      detail::with_commas(result.problems_tried), result.exclusions, nearest_searched(arguments));
  if (result.unconfirmed > 0)
    say(fmt::format("{} leads did not hold in 50-digit arithmetic, and were dropped.",
                    result.unconfirmed));
  if (cells.empty()) {
    say(fmt::format("No counterexample in {}.\n{}", extent, standing_of(table)));
    return Exit::success;
  }
  say(fmt::format(
      "Faulty cells: {}. Each counterexample is confirmed in 50-digit arithmetic.\nSearched {}.",
      fmt::join(cells, ", "), extent));
  const auto needs_three_turns = [](const auto& found) {
    return detail::has_three_turns(found.witness.word);
  };
  if (std::ranges::any_of(result.counterexamples, needs_three_turns))
    say("No table lists LRL or RLR. Where they win, the test for a long path is at fault.");
  say("To look at them, save standard output and run: trochoid explore FILE " +
      table_flags(arguments));
  if (arguments.plot) draw_costliest(result, *arguments.plot);
  return Exit::finding;
}

}  // namespace

Command add_hunt_command(CLI::App& app) {
  const auto table = std::make_shared<HuntArguments>();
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
              table->settings.min_distance =
                  checked_min_distance(arguments->options.range.min_distance, table->long_path);
            table->settings.seed = arguments->options.seed;
            table->settings.effort = arguments->effort;
            table->plot = arguments->plot;
            return hunt_table(*table);
          }};
}

}  // namespace trochoid::cli
