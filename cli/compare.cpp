#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <stdexcept>

#include "cli/comparison_output.hpp"
#include "cli/entrant_options.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/sharding.hpp"
#include "harness/files/table_file.hpp"
#include "harness/run/trial.hpp"
#include "report/build_info.hpp"

namespace trochoid::cli {
namespace {

struct CompareArguments {
  std::vector<std::string> solvers;
  std::vector<std::string> tables;
  EntrantOptions outside;
  RootFinding roots;
  CompareOptions options;
  std::optional<std::string> input;
  InputOptions terms;
  ShardOptions sharding;
  ComparisonOutput output;
};

detail::Entrants entrants_of(const CompareArguments& arguments) {
  std::vector<Solver> solvers;
  for (const std::string& name : arguments.solvers)
    solvers.push_back(find_solver(name, arguments.roots));
  for (const std::string& path : arguments.tables)
    solvers.push_back(table_solver(path, detail::load_table(path), arguments.roots));
  if (solvers.empty() && arguments.outside.externals.empty())
    solvers = registered_solvers(arguments.roots);
  detail::Entrants entrants;
  for (const Solver& solver : solvers) entrants.push_back(detail::make_entrant(solver));
  for (auto& program : arguments.outside.entrants(arguments.options.tolerance))
    entrants.push_back(std::move(program));
  return entrants;
}

detail::RunSettings run_settings(const CompareArguments& arguments,
                                 const detail::Entrants& entrants, bool sharded) {
  const CompareOptions& options = arguments.options;
  detail::RunSettings settings{
      {"version", std::string(detail::build_info().version)},
      {"reference", options.reference},
      {"tolerance", fmt::format("{}", options.tolerance)},
      {"roots", arguments.roots.method == RootFinding::Method::newton
                    ? fmt::format("newton from {} starts", arguments.roots.starts)
                    : std::string(root_finder_name(arguments.roots.method))}};
  for (const auto& entrant : entrants) {
    settings["solvers"] += (entrant == entrants.front() ? "" : ",") + entrant->name();
    if (const auto& table = entrant->table())
      settings["table of " + entrant->name()] = detail::fingerprint(detail::table_csv(*table));
  }
  const EntrantOptions& outside = arguments.outside;
  if (!outside.externals.empty()) {
    settings["external"] = fmt::format("{}{}", fmt::join(outside.externals, "; "),
                                       outside.four_words ? " (four words)" : "");
  }
  if (outside.still_air) settings["wind"] = "none";
  if (!arguments.input) {
    settings.insert({{"sampler", options.sampler},
                     {"seed", std::to_string(options.seed)},
                     {"count", std::to_string(options.count)}});
  } else if (sharded) {
    settings["input"] = detail::input_fingerprint(*arguments.input);
    settings["conventions"] = arguments.terms.description();
  }
  return settings;
}

detail::Comparison run_comparison(const CompareArguments& arguments,
                                  const detail::Entrants& entrants, detail::Shard shard) {
  const detail::TrialOptions options{arguments.options, arguments.outside.still_air, shard};
  detail::Comparison result{run_settings(arguments, entrants, false)};
  if (!arguments.input) {
    result.standings = compare_on_sampler(entrants, options);
    return result;
  }
  detail::ProblemReader reader = arguments.terms.open(*arguments.input, detail::Scope::paper,
                                                      detail::ProblemReader::Kind::problems);
  if (arguments.output.worst) detail::Output::check(*arguments.output.worst);
  BadRows bad_rows;
  result.standings = compare_on_file(entrants, reader, options, [&](const detail::RowFault& fault) {
    bad_rows.add(fault.message);
  });
  result.bad_rows = bad_rows.count();
  warn(reader.warnings());
  if (shard.count == 1 && result.bad_rows + report_of(result.standings[0]).problems() == 0)
    throw std::runtime_error(reader.csv().name() + " has no problems to compare on");
  return result;
}

Exit run_compare(const CompareArguments& arguments) {
  const detail::Entrants entrants = entrants_of(arguments);
  if (!arguments.sharding.wanted()) {
    if (arguments.output.worst) detail::Output::check(*arguments.output.worst);
    return arguments.output.show(run_comparison(arguments, entrants, {}));
  }
  if (arguments.output.worst)
    throw std::invalid_argument("a shard keeps its own worst cases; give --worst to merge");
  return arguments.sharding.run(run_settings(arguments, entrants, true), [&](detail::Shard shard) {
    const detail::Comparison result = run_comparison(arguments, entrants, shard);
    for (const detail::Standing& standing : result.standings) {
      if (!standing.failure.empty())
        throw UnfinishedShard(fmt::format("{} failed: {}", standing.solver, standing.failure));
    }
    return comparison_json(result);
  });
}

}  // namespace

Command add_compare_command(CLI::App& app) {
  const auto arguments = std::make_shared<CompareArguments>();
  CLI::App& command =
      *app.add_subcommand("compare", "Judge solvers side by side, and give each loss its cause");
  command
      .add_option("--solvers", arguments->solvers,
                  "Built-in solvers (default: all, if nothing else is entered)")
      ->delimiter(',')
      ->type_name("A,B");
  add_repeatable_text(command, "--table", arguments->tables,
                      "Enter Algorithm 1 with this table file")
      ->type_name("FILE");
  arguments->outside.add_to(command);
  add_root_options(command, arguments->roots);
  auto* input =
      command.add_option("--input", arguments->input, "A problem file, or - for standard input")
          ->type_name("FILE");
  add_whole_number(command, "--count", arguments->options.count, "Random problems (default 10000)",
                   1)
      ->excludes(input);
  add_sampler_option(command, arguments->options.sampler)->excludes(input);
  add_seed_option(command, arguments->options.seed)->excludes(input);
  arguments->terms.add_to(command, InputOptions::Offer::aircraft_and_wind);
  add_judging_options(command, arguments->options.reference, arguments->options.tolerance);
  arguments->output.add_to(command);
  arguments->sharding.add_to(command);
  add_threads_option(command);
  command.footer(
      R"(Exits 1 if a solver breaks its promise. A four-word solver may lose to a three-turn path.

Example:
  trochoid compare --solvers shkel,corrected,direct --roots bracketed --count 1e6 --worst worst.csv)");
  return {&command, [arguments] { return run_compare(*arguments); }};
}

}  // namespace trochoid::cli
