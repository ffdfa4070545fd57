#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <stdexcept>

#include "cli/entrant_options.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/range_options.hpp"
#include "cli/results_output.hpp"
#include "cli/sharding.hpp"
#include "comparison/comparison_report.hpp"
#include "experiments/property_table.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/tally/comparison.hpp"
#include "report/build_info.hpp"

namespace trochoid::cli {
namespace {

struct CompareArguments {
  EntrantOptions entrants;
  CompareOptions options;
  std::optional<std::string> input;
  InputOptions terms;
  ShardOptions sharding;
  ResultsOutput output;
};

class Comparison {
 public:
  explicit Comparison(const CompareArguments& arguments)
      : arguments_(arguments),
        entered_(arguments.entrants.entered_or_all()),
        samplers_(sampler_names(arguments.options.sampler)),
        options_{.compare = arguments.options,
                 .still_air = arguments.entrants.still_air,
                 .problems_kept = arguments.output.report ? detail::most_problems_timed : 0} {
    // A plugin that cannot be loaded is to be refused before anything is written.
    enter();
  }

  detail::Results run(detail::Shard shard) const {
    detail::Results results =
        arguments_.input ? run_on_file(*arguments_.input, shard)
                         : run_on_samplers([this] { return enter(); }, samplers_, shard, options_);
    results.settings = settings(false);
    return results;
  }

  detail::Rerun rerun() const {
    return {[this] { return enter(); }, options_, [this] { return properties(); }};
  }

  detail::RunSettings settings(bool sharded) const {
    const CompareOptions& options = arguments_.options;
    const EntrantOptions& entrants = arguments_.entrants;
    const RootFinding& roots = entrants.roots;
    detail::RunSettings settings = entrant_settings();
    settings.insert({{"version", std::string(detail::build_info().version)},
                     {"reference", options.reference},
                     {"tolerance", fmt::format("{}", options.tolerance)},
                     {"roots", roots.method == RootFinding::Method::newton
                                   ? fmt::format("newton from {} starts", roots.starts)
                                   : std::string(root_finder_name(roots.method))}});
    if (entrants.still_air) settings["wind"] = "none";
    if (entrants.long_path != LongPath::four_radii)
      settings["long path"] = name(entrants.long_path);
    if (options.range != Range{}) settings["range"] = to_string(options.range);
    if (!arguments_.input) {
      settings.insert({{"sampler", fmt::format("{}", fmt::join(samplers_, ","))},
                       {"seed", std::to_string(options.seed)},
                       {"count", std::to_string(options.count)}});
    } else if (sharded) {
      settings["input"] = detail::input_fingerprint(*arguments_.input);
      settings["conventions"] = arguments_.terms.description();
    }
    return settings;
  }

 private:
  detail::Entrants enter() const {
    detail::Entrants entrants;
    for (const Entered& each : entered_) entrants.push_back(arguments_.entrants.enter(each));
    return entrants;
  }

  detail::RunSettings entrant_settings() const {
    const char* const promise = arguments_.entrants.four_words ? " (four words)" : "";
    detail::RunSettings settings;
    std::vector<std::string> commands;
    for (const Entered& each : entered_) {
      settings["solvers"] += (&each == entered_.data() ? "" : ",") + each.name;
      if (each.kind == Entered::Kind::built_in && each.name != each.value)
        settings["solver behind " + each.name] = each.value;
      if (const auto table = each.solver ? detail::table_of(*each.solver) : nullptr)
        settings["table of " + each.name] = detail::fingerprint(table_csv(*table));
      if (each.kind == Entered::Kind::plugin)
        settings["plugin " + each.name] = detail::input_fingerprint(each.value) + promise;
      if (each.kind == Entered::Kind::command) commands.push_back(each.value);
    }
    if (!commands.empty())
      settings["external"] = fmt::format("{}{}", fmt::join(commands, "; "), promise);
    return settings;
  }

  detail::Results run_on_file(const std::string& path, detail::Shard shard) const {
    const detail::Entrants entrants = enter();
    detail::ProblemReader reader =
        arguments_.terms.open(path, detail::Scope::flights, detail::ProblemReader::Kind::problems);
    if (arguments_.output.worst) detail::Output::check(*arguments_.output.worst);
    // Altitudes matter only to a term, so a file without one is posed in the ten plain columns.
    const detail::ProblemColumns columns = reader.columns();
    if (columns.further != detail::ProblemColumns{}.further) {
      for (const auto& entrant : entrants) entrant->pose_with(columns);
    }
    BadRows bad_rows;
    detail::ComparisonOptions options = options_;
    options.on_bad_row = [&](const detail::RowFault& fault) { bad_rows.add(fault.message); };
    detail::Results results = run_entrants(entrants, file_source(reader, shard), options);
    warn(reader.warnings());
    if (shard.count == 1 &&
        results.bad_rows + results.out_of_range + results.tallies[0].problems() == 0)
      throw std::runtime_error(reader.csv().name() + " has no problems to compare on");
    return results;
  }

  detail::Findings properties() const {
    const detail::PropertyTerms terms{
        {arguments_.options.seed}, options_.still_air, arguments_.options.tolerance};
    std::vector<detail::SolverOutcomes> all;
    for (const Entered& each : entered_) {
      all.push_back({each.name});
      if (each.solver) all.back().outcomes = check_solver(*each.solver, terms);
      if (each.kind == Entered::Kind::plugin)
        all.back().outcomes = check_entrant(*arguments_.entrants.enter(each), terms);
    }
    return property_findings(all, terms);
  }

  const CompareArguments& arguments_;
  std::vector<Entered> entered_;
  std::vector<std::string> samplers_;
  detail::ComparisonOptions options_;
};

Exit run_compare(const CompareArguments& arguments) {
  const Comparison comparison(arguments);
  const ResultsOutput& output = arguments.output;
  if (!arguments.sharding.wanted()) {
    if (output.worst) detail::Output::check(*output.worst);
    return output.show_and_report([&] { return comparison.run({}); }, comparison.rerun());
  }
  if (output.worst)
    throw std::invalid_argument("a shard keeps its own worst cases; give --worst to merge");
  if (output.report)
    throw std::invalid_argument("a report is of a whole run; give --report to merge");
  return arguments.sharding.run(comparison.settings(true), [&](detail::Shard shard) {
    const detail::Results result = comparison.run(shard);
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
  arguments->entrants.add_solvers(command);
  arguments->entrants.add_tables(command);
  arguments->entrants.add_commands(command);
  arguments->entrants.add_promises(command);
  arguments->entrants.add_names(command);
  add_range_options(command, arguments->options.range);
  auto* input =
      command.add_option("--input", arguments->input, "A problem file, or - for standard input")
          ->type_name("FILE");
  add_whole_number(command, "--count", arguments->options.count,
                   "Random problems of each sampler (default 10000)", 1)
      ->excludes(input);
  add_samplers_option(command, arguments->options.sampler)->excludes(input);
  add_seed_option(command, arguments->options.seed)->excludes(input);
  arguments->terms.add_to(command, InputOptions::Offer::request_terms);
  // Random problems would ignore them.
  for (const detail::FurtherTerm& term : detail::further_terms)
    command.get_option(detail::flag_of(term))->needs(input);
  add_judging_options(command, arguments->options.reference, arguments->options.tolerance);
  arguments->output.add_to(command);
  arguments->output.add_report_option(command);
  arguments->sharding.add_to(command);
  add_threads_option(command);
  command.footer(
      R"(Exits 1 if a solver breaks its promise. A four-word solver may lose to a three-turn path.

Examples:
  trochoid compare --solvers shkel,corrected,direct --roots bracketed --count 1e6 --worst worst.csv
  trochoid compare --solvers techy --plugin mine.so --sampler curvature,radius --report paper)");
  return {&command, [arguments] { return run_compare(*arguments); }};
}

}  // namespace trochoid::cli
