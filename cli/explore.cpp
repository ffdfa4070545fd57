#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <thread>

#include "cli/commands.hpp"
#include "cli/entrant_options.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "explorer/browser.hpp"
#include "explorer/explorer.hpp"

namespace trochoid::cli {
namespace {

namespace exploring = detail::exploring;

struct ExploreArguments {
  std::optional<std::string> file;
  InputOptions terms;
  EntrantOptions entrants;
  std::string reference = "direct";
  double tolerance = default_tolerance;
  std::uint64_t port = 0;
  bool no_browser = false;
};

// What the flags leave out comes from a problem in which Algorithm 1 has something to show.
void complete_problem(CLI::App& command, const InputOptions& terms) {
  bool is_bare = true;
  const auto supply = [&](std::initializer_list<const char*> flags, const char* value) {
    if (std::ranges::any_of(flags, [&](const char* flag) { return terms.has(flag); })) {
      is_bare = false;
    } else {
      command.get_option(*flags.begin())->add_result(value)->run_callback();
    }
  };
  supply({"--start"}, "0,0,-1.4");
  supply({"--goal"}, "450,170,-2.2");
  supply({"--airspeed"}, "20");
  supply({"--radius", "--turn-rate", "--curvature", "--bank-angle"}, "50");
  if (is_bare) supply({"--wind", "--wind-speed", "--wind-to", "--wind-from"}, "1,8");
}

void read_rows(const ExploreArguments& arguments, const std::string& file,
               exploring::Explorer& explorer) {
  constexpr std::size_t most_rows = 100'000;
  detail::ProblemReader reader =
      arguments.terms.open(file, detail::Scope::flights, detail::ProblemReader::Kind::problems);
  explorer.file = reader.csv().name();
  while (const auto chunk = reader.next_chunk()) {
    std::ranges::move(reader.records(*chunk), std::back_inserter(explorer.rows));
    if (explorer.rows.size() <= most_rows) continue;
    explorer.rows.resize(most_rows);
    complain(fmt::format("only the first {} problems of {} are shown",
                         detail::with_commas(most_rows), explorer.file));
    break;
  }
  if (explorer.rows.empty()) throw std::invalid_argument(explorer.file + " has no problems");
  warn(reader.warnings());
}

void add_contender(const ExploreArguments& arguments, const EntrantOptions& options,
                   const Entered& entered, exploring::Explorer& explorer) {
  const std::string flags =
      entered.kind == Entered::Kind::command ? "" : options.flags_for(entered);
  // No solver is held to itself.
  const std::string other = entered.name == "direct" ? "exhaustive" : "direct";
  explorer.contenders.emplace_back(exploring::ContenderSettings{
      entered.name, flags.empty() ? entered.value : detail::replace_all(flags, "--solver ", ""),
      flags.empty() ? "" : " " + flags, [options, entered] { return options.enter(entered); },
      entered.name == arguments.reference ? other : arguments.reference, arguments.tolerance,
      !entered.solver && options.still_air});
}

// Those of the command line come first, and outside ones before ours. The other built-in ones get
// the fastest root finder.
void add_contenders(const ExploreArguments& arguments, exploring::Explorer& explorer) {
  std::vector<Entered> given = arguments.entrants.entered();
  std::ranges::stable_sort(given, {}, [](const Entered& each) { return each.solver.has_value(); });
  int tables = 0;
  for (Entered& each : given) {
    if (each.kind == Entered::Kind::table)
      each.name = ++tables == 1 ? "table" : fmt::format("table-{}", tables);
    add_contender(arguments, arguments.entrants, each, explorer);
  }
  if (!given.empty()) explorer.chosen = given.front().name;
  EntrantOptions others;
  others.roots = bracketed_roots;
  for (const Solver& solver : registered_solvers(others.roots)) {
    if (solver.name != "direct" && std::ranges::count(given, solver.name, &Entered::name) == 0)
      add_contender(arguments, others, {Entered::Kind::built_in, solver.name, solver.name, solver},
                    explorer);
  }
}

void open_page(const std::string& address) {
  try {
    if (!exploring::open_in_browser(address))
      complain("no browser could be opened, so open the address yourself");
  } catch (const std::exception& error) {
    complain(error.what());
  }
}

Exit run_explore(CLI::App& command, const ExploreArguments& arguments) {
  exploring::Explorer explorer;
  add_contenders(arguments, explorer);
  if (arguments.file) {
    read_rows(arguments, *arguments.file, explorer);
  } else {
    complete_problem(command, arguments.terms);
    const detail::Record row = arguments.terms.one_problem(detail::Scope::flights);
    if (row.fault) throw std::invalid_argument(row.fault->message);
    explorer.rows = {row};
  }
  if (arguments.entrants.still_air) {
    for (detail::Record& row : explorer.rows) row.request.problem.wind = {};
  }
  exploring::serve_locally(static_cast<int>(arguments.port), std::ref(explorer),
                           [&](const std::string& address) {
                             detail::write_file("-", address + "\n");
                             say("The page is at that address until you press Ctrl-C.");
                             if (!arguments.no_browser) std::thread(open_page, address).detach();
                           });
  return Exit::success;
}

}  // namespace

Command add_explore_command(CLI::App& app) {
  const auto arguments = std::make_shared<ExploreArguments>();
  CLI::App& command = *app.add_subcommand(
      "explore", "See a path, a table or a fault in the browser, and move them by hand");
  command
      .add_option("FILE,--input", arguments->file,
                  "A problem file to step through, or - for standard input")
      ->type_name("FILE");
  arguments->entrants.add_solver(
      command, "Put techy, shkel, corrected, switched, exhaustive or direct beside the optimum");
  arguments->entrants.add_tables(command);
  arguments->entrants.add_commands(command);
  arguments->entrants.add_promises(command);
  add_judging_options(command, arguments->reference, arguments->tolerance);
  add_whole_number(command, "--port", arguments->port,
                   "Listen on this port of 127.0.0.1 (default: any that is free)", 0, 65535);
  command.add_flag("--no-browser", arguments->no_browser, "Only print the page's address");
  add_threads_option(command);
  arguments->terms.add_to(command, InputOptions::Offer::whole_problem);
  command.footer(R"(The page's address is the first line of output. Ctrl-C ends it.

Examples:
  trochoid explore
  trochoid explore --start 0,0,0.5 --goal 400,-300,2.5 --wind 3,4 --airspeed 20 --radius 50
  trochoid explore faults.csv --external "python3 my_solver.py" --four-words)");
  return {&command, [arguments, &command] { return run_explore(command, *arguments); }};
}

}  // namespace trochoid::cli
