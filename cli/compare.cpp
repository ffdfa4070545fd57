#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <stdexcept>

#include "cli/entrant_options.hpp"
#include "cli/input_options.hpp"
#include "cli/long_path_option.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/range_options.hpp"
#include "cli/results_output.hpp"
#include "cli/sharding.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/tally/comparison.hpp"
#include "report/build_info.hpp"

namespace trochoid::cli {
namespace {

struct CompareArguments {
  std::vector<std::string> solvers;
  std::vector<std::string> tables;
  EntrantOptions outside;
  RootFinding roots;
  LongPath long_path = LongPath::four_radii;
  CompareOptions options;
  std::optional<std::string> input;
  InputOptions terms;
  ShardOptions sharding;
  ResultsOutput output;
};

detail::Entrants entrants_of(const CompareArguments& arguments) {
  std::vector<Solver> solvers;
  for (const std::string& name : arguments.solvers)
    solvers.push_back(find_solver(name, arguments.roots, arguments.long_path));
  for (const std::string& path : arguments.tables) {
    solvers.push_back(table_solver(
        path, detail::load_table(path).with_long_path(arguments.long_path), arguments.roots));
  }
  if (solvers.empty() && arguments.outside.externals.empty()) {
    for (const Solver& solver : registered_solvers())
      solvers.push_back(find_solver(solver.name, arguments.roots, arguments.long_path));
  }
  require_table_for(arguments.long_path, solvers);
  detail::Entrants entrants;
  for (const Solver& solver : solvers) entrants.push_back(detail::make_entrant(solver));
  for (auto& program : arguments.outside.entrants()) entrants.push_back(std::move(program));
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
  if (arguments.long_path != LongPath::four_radii)
    settings["long path"] = name(arguments.long_path);
  if (options.range != Range{}) settings["range"] = to_string(options.range);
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

detail::Results compare_on_file(const CompareArguments& arguments, const std::string& path,
                                const detail::Entrants& entrants, detail::Shard shard) {
  detail::ProblemReader reader =
      arguments.terms.open(path, detail::Scope::flights, detail::ProblemReader::Kind::problems);
  if (arguments.output.worst) detail::Output::check(*arguments.output.worst);
  // Altitudes matter only to a term, so a file without one is posed in the ten plain columns.
  const detail::ProblemColumns columns = reader.columns();
  if (columns.further != detail::ProblemColumns{}.further) {
    for (const auto& entrant : entrants) entrant->pose_with(columns);
  }
  BadRows bad_rows;
  detail::Results results =
      run_entrants(entrants, file_source(reader, shard),
                   {arguments.options, arguments.outside.still_air,
                    [&](const detail::RowFault& fault) { bad_rows.add(fault.message); }});
  warn(reader.warnings());
  if (shard.count == 1 &&
      results.bad_rows + results.out_of_range + results.tallies[0].problems() == 0)
    throw std::runtime_error(reader.csv().name() + " has no problems to compare on");
  return results;
}

detail::Results run_comparison(const CompareArguments& arguments, const detail::Entrants& entrants,
                               detail::Shard shard) {
  const CompareOptions& options = arguments.options;
  detail::Results results = arguments.input
                                ? compare_on_file(arguments, *arguments.input, entrants, shard)
                                : run_entrants(entrants,
                                               sampled_source(find_sampler(options.sampler),
                                                              options.seed, options.count, shard),
                                               {options, arguments.outside.still_air});
  results.settings = run_settings(arguments, entrants, false);
  return results;
}

Exit run_compare(const CompareArguments& arguments) {
  const detail::Entrants entrants = entrants_of(arguments);
  if (!arguments.sharding.wanted()) {
    if (arguments.output.worst) detail::Output::check(*arguments.output.worst);
    return arguments.output.show_comparison(run_comparison(arguments, entrants, {}));
  }
  if (arguments.output.worst)
    throw std::invalid_argument("a shard keeps its own worst cases; give --worst to merge");
  return arguments.sharding.run(run_settings(arguments, entrants, true), [&](detail::Shard shard) {
    const detail::Results result = run_comparison(arguments, entrants, shard);
    for (const detail::Tally& tally : result.tallies) {
      if (!tally.failure.empty())
        throw UnfinishedShard(fmt::format("{} failed: {}", tally.name, tally.failure));
    }
    return results_json(result);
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
  add_range_options(command, arguments->options.range);
  add_root_options(command, arguments->roots);
  add_long_path_option(command, arguments->long_path);
  auto* input =
      command.add_option("--input", arguments->input, "A problem file, or - for standard input")
          ->type_name("FILE");
  add_whole_number(command, "--count", arguments->options.count, "Random problems (default 10000)",
                   1)
      ->excludes(input);
  add_sampler_option(command, arguments->options.sampler)->excludes(input);
  add_seed_option(command, arguments->options.seed)->excludes(input);
  arguments->terms.add_to(command, InputOptions::Offer::request_terms);
  // Random problems would ignore them.
  for (const detail::FurtherTerm& term : detail::further_terms)
    command.get_option(detail::flag_of(term))->needs(input);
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
