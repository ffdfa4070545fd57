#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <stdexcept>

#include "cli/comparison_output.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/files/table_file.hpp"
#include "harness/judge/external.hpp"
#include "report/build_info.hpp"

namespace trochoid::cli {
namespace {

struct CompareArguments {
  std::vector<std::string> solvers;
  std::vector<std::string> tables;
  std::vector<std::string> externals;
  bool external_four_words = false;
  double timeout = 20;
  RootFinding roots;
  CompareOptions options;
  std::optional<std::string> input;
  detail::Conventions conventions;
  std::optional<std::string> shard;
  std::optional<std::string> out;
  ComparisonOutput output;
};

std::vector<Solver> entrants(const CompareArguments& arguments) {
  std::vector<Solver> solvers;
  for (const std::string& name : arguments.solvers)
    solvers.push_back(find_solver(name, arguments.roots));
  for (const std::string& path : arguments.tables)
    solvers.push_back(table_solver(path, detail::load_table(path), arguments.roots));
  for (std::size_t i = 0; i < arguments.externals.size(); ++i) {
    solvers.push_back(detail::external_solver(
        i == 0 ? "external" : fmt::format("external-{}", i + 1), arguments.externals[i],
        arguments.external_four_words ? Promise::best_of_four : Promise::optimal,
        arguments.timeout));
  }
  return solvers.empty() ? registered_solvers(arguments.roots) : solvers;
}

detail::RunSettings run_settings(const CompareArguments& arguments,
                                 const std::vector<Solver>& solvers, bool sharded) {
  const CompareOptions& options = arguments.options;
  detail::RunSettings settings{
      {"version", std::string(detail::build_info().version)},
      {"reference", options.reference},
      {"tolerance", fmt::format("{}", options.tolerance)},
      {"roots", arguments.roots.method == RootFinding::Method::newton
                    ? fmt::format("newton from {} starts", arguments.roots.starts)
                    : "bracketed"}};
  for (const Solver& solver : solvers) {
    settings["solvers"] += (&solver == solvers.data() ? "" : ",") + solver.name;
    if (solver.table)
      settings["table of " + solver.name] = detail::fingerprint(detail::table_csv(*solver.table));
  }
  if (!arguments.externals.empty()) {
    settings["external"] = fmt::format("{}{}", fmt::join(arguments.externals, "; "),
                                       arguments.external_four_words ? " (four words)" : "");
  }
  if (!arguments.input) {
    settings.insert({{"sampler", options.sampler},
                     {"seed", std::to_string(options.seed)},
                     {"count", std::to_string(options.count)}});
  } else if (sharded) {
    if (!std::filesystem::is_regular_file(*arguments.input))
      throw std::invalid_argument(
          "a sharded run reads its --input twice, so that must be an ordinary file");
    settings["input"] = fingerprint(detail::File::for_reading(*arguments.input));
    settings["conventions"] = fmt::format("degrees {}, course {}", arguments.conventions.degrees,
                                          arguments.conventions.course);
  }
  return settings;
}

void run_comparison(const CompareArguments& arguments, const std::vector<Solver>& solvers,
                    detail::ShardResult& result) {
  if (!arguments.input) {
    result.reports = compare_on_sampler(solvers, arguments.options, result.shard);
    return;
  }
  detail::ProblemReader reader(detail::File::for_reading(*arguments.input), arguments.conventions);
  if (arguments.output.worst) detail::Output::check(*arguments.output.worst);
  BadRows bad_rows;
  result.reports =
      compare_on_file(solvers, reader, arguments.options, result.shard,
                      [&](const detail::RowFault& fault) { bad_rows.add(fault.message); });
  result.bad_rows = bad_rows.count();
  warn(reader.encoding_warning());
  if (result.shard.count == 1 && result.bad_rows + result.reports[0].problems() == 0)
    throw std::runtime_error(reader.csv().name() + " has no problems to compare on");
}

// A shard's findings are for `merge` to report: a failing exit would make mpirun end the others.
Exit run_shard(const CompareArguments& arguments, const std::vector<Solver>& solvers,
               detail::Shard shard) {
  if (arguments.output.worst)
    throw std::invalid_argument("a shard keeps its own worst cases; give --worst to merge");
  detail::ShardResult result{run_settings(arguments, solvers, true), shard, {}};
  std::string path = "-";
  if (arguments.out) {
    detail::make_folder(*arguments.out);
    path = std::filesystem::path(*arguments.out) / shard_file_name(shard);
    if (detail::is_finished(path, result)) {
      say(fmt::format("shard {}/{} is already in {}; skipped", shard.index, shard.count, path));
      return Exit::success;
    }
  }
  detail::Output::check(path);
  run_comparison(arguments, solvers, result);
  for (const SolverReport& report : result.reports) {
    if (report.failure.empty()) continue;
    complain(fmt::format("shard {}/{} is not saved, because {} failed: {}", shard.index,
                         shard.count, report.solver, report.failure));
    return Exit::finding;
  }
  detail::write_file(path, shard_json(result));
  say(fmt::format("shard {}/{} is in {}; join the shards with trochoid merge", shard.index,
                  shard.count, arguments.out ? path : "the output"));
  return Exit::success;
}

Exit run_compare(CompareArguments arguments) {
  const std::vector<Solver> solvers = entrants(arguments);
  const auto shard =
      arguments.shard ? detail::parse_shard(*arguments.shard) : detail::shard_from_environment();
  // The ranks of one job share their standard output, where shards would be jumbled.
  if (shard && !arguments.shard && !arguments.out) arguments.out = "shards";
  if (shard || arguments.out) return run_shard(arguments, solvers, shard.value_or(detail::Shard{}));

  if (arguments.output.worst) detail::Output::check(*arguments.output.worst);
  detail::ShardResult result{run_settings(arguments, solvers, false), {}, {}};
  run_comparison(arguments, solvers, result);
  return arguments.output.show(result);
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
  command.add_option("--table", arguments->tables, "Enter Algorithm 1 with this table file")
      ->type_name("FILE")
      ->allow_extra_args(false);
  command
      .add_option(
          "--external", arguments->externals,
          "Enter a shell command that turns a problem file on its input into a solution file")
      ->type_name("COMMAND")
      ->allow_extra_args(false);
  command.add_flag("--four-words", arguments->external_four_words,
                   "External solvers promise only the best of LSL, LSR, RSL and RSR");
  add_positive_number(command, "--timeout", arguments->timeout,
                      "Seconds that an external solver gets for each batch of about 1,000");
  add_root_options(command, arguments->roots);
  auto* input =
      command.add_option("--input", arguments->input, "A problem file, or - for standard input")
          ->type_name("FILE");
  add_whole_number(command, "--count", arguments->options.count, "Random problems (default 10000)",
                   1)
      ->excludes(input);
  add_sampler_option(command, arguments->options.sampler)->excludes(input);
  add_seed_option(command, arguments->options.seed)->excludes(input);
  add_convention_options(command, arguments->conventions);
  add_judging_options(command, arguments->options.reference, arguments->options.tolerance);
  arguments->output.add_to(command);
  command
      .add_option("--shard", arguments->shard,
                  "Do share I (from 0) of N, for merge. Under Open MPI or Slurm it is set for you, "
                  "and --out is shards")
      ->type_name("I/N");
  command
      .add_option("--out", arguments->out,
                  "Save the shard in this folder, or skip it if it is there")
      ->type_name("DIR");
  add_threads_option(command);
  command.footer(
      R"(Exits 1 if a solver breaks its promise. A four-word solver may lose to a three-turn path.

Example:
  trochoid compare --solvers shkel,corrected,direct --roots bracketed --count 1e6 --worst worst.csv)");
  return {&command, [arguments] { return run_compare(*arguments); }};
}

}  // namespace trochoid::cli
