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
#include "cli/solver_options.hpp"
#include "explorer/browser.hpp"
#include "explorer/explorer.hpp"
#include "harness/system/process.hpp"

namespace trochoid::cli {
namespace {

namespace exploring = detail::exploring;

struct ExploreArguments {
  std::optional<std::string> file;
  InputOptions terms;
  SolverOptions solver;
  EntrantOptions outside;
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

class ContenderList {
 public:
  ContenderList(const ExploreArguments& arguments, exploring::Explorer& explorer)
      : arguments_(arguments), explorer_(explorer) {}

  // Those of the command line come first. The other built-in ones get the fastest root finder.
  void fill(bool names_a_solver) {
    const EntrantOptions& outside = arguments_.outside;
    for (std::size_t i = 0; i < outside.externals.size(); ++i) {
      const auto enter = [outside, i] { return std::move(outside.entrants()[i]); };
      add(enter()->name(), outside.externals[i], "", enter, outside.still_air);
    }
    const SolverOptions& options = arguments_.solver;
    Solver given = options.solver();
    if (options.table) {
      given.name = "table";
      add_solver(given, "--table " + detail::shell_word(*options.table), options.roots);
    } else if (names_a_solver) {
      add_solver(given, "--solver " + given.name, options.roots);
    }
    if (!explorer_.contenders.empty())
      explorer_.chosen = explorer_.contenders.front().settings().id;
    for (const Solver& solver : registered_solvers(bracketed_roots)) {
      if (solver.name != "direct" && solver.name != given.name)
        add_solver(solver, "--solver " + solver.name, bracketed_roots);
    }
  }

 private:
  void add_solver(const Solver& solver, std::string flags, RootFinding roots) {
    // Only the paper's solvers have a root finder to choose.
    if (solver.promise == Promise::best_of_four) {
      flags += fmt::format(" --roots {}", root_finder_name(roots.method));
      if (roots.starts != RootFinding{}.starts) flags += fmt::format(" --starts {}", roots.starts);
    }
    if (solver.table && solver.table->long_path() != LongPath::four_radii)
      flags += fmt::format(" --long-path {}", name(solver.table->long_path()));
    const auto enter = [solver] { return detail::make_entrant(solver); };
    add(solver.name, detail::replace_all(flags, "--solver ", ""), " " + flags, enter, false);
  }

  void add(const std::string& id, const std::string& label, const std::string& flags,
           const std::function<std::unique_ptr<detail::Entrant>()>& enter, bool still_air) {
    // No solver is held to itself.
    const std::string other = id == "direct" ? "exhaustive" : "direct";
    const std::string reference = id == arguments_.reference ? other : arguments_.reference;
    explorer_.contenders.emplace_back(exploring::ContenderSettings{
        id, label, flags, enter, reference, arguments_.tolerance, still_air});
  }

  const ExploreArguments& arguments_;
  exploring::Explorer& explorer_;
};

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
  ContenderList(arguments, explorer).fill(command.count("--solver") > 0);
  if (arguments.file) {
    read_rows(arguments, *arguments.file, explorer);
  } else {
    complete_problem(command, arguments.terms);
    const detail::Record row = arguments.terms.one_problem(detail::Scope::flights);
    if (row.fault) throw std::invalid_argument(row.fault->message);
    explorer.rows = {row};
  }
  if (arguments.outside.still_air) {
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
  arguments->solver.add_to(command);
  command.get_option("--solver")
      ->description(
          "Put techy, shkel, corrected, switched, exhaustive or direct beside the optimum");
  arguments->outside.add_to(command);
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
