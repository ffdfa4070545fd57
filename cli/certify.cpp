#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <span>
#include <stdexcept>

#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/results_output.hpp"
#include "cli/sharding.hpp"
#include "harness/solving/solve_stream.hpp"
#include "harness/tally/audit.hpp"
#include "report/build_info.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::cli {
namespace {

struct CertifyArguments {
  std::optional<std::string> file;
  InputOptions terms;
  std::string output = "-";
  std::optional<std::string> solver;
  RootFinding roots;
  std::string sampler = "curvature";
  std::uint64_t count = 10'000;
  std::uint64_t seed = 1;
  ResultsOutput results;
  ShardOptions sharding;
};

detail::RunSettings certify_settings(const CertifyArguments& arguments, const Solver& solver) {
  detail::RunSettings settings{{"version", std::string(detail::build_info().version)},
                               {"tolerance", fmt::format("{}", certified_tolerance)},
                               {"solver", solver.name},
                               {"roots", std::string(root_finder_name(arguments.roots.method))},
                               {"starts", std::to_string(arguments.roots.starts)}};
  if (arguments.file) {
    settings["input"] = detail::input_fingerprint(*arguments.file);
    settings["conventions"] = arguments.terms.description();
  } else {
    settings["sampler"] = fmt::format("{}", fmt::join(sampler_names(arguments.sampler), ","));
    settings["seed"] = std::to_string(arguments.seed);
    settings["count"] = std::to_string(arguments.count);
  }
  return settings;
}

// A file's rows go to `output`, if there is one.
detail::Results certify_share(const CertifyArguments& arguments, const Solver& solver,
                              detail::Shard shard, const std::optional<std::string>& output) {
  if (!arguments.file) {
    detail::Results results{.header = certified_header(detail::CertifyJob{})};
    for (const std::string& name : sampler_names(arguments.sampler)) {
      results.tallies.push_back(
          certify_rows(sampled_source(find_sampler(name), arguments.seed, arguments.count, shard),
                       {name, nullptr, solver}));
    }
    return results;
  }
  detail::ProblemReader reader = arguments.terms.open(*arguments.file, detail::scope_of(solver),
                                                      detail::ProblemReader::Kind::either);
  if (reader.has_answers() && arguments.solver) {
    throw std::invalid_argument(fmt::format(
        "{} has answers already, and --solver is for a file of problems", reader.csv().name()));
  }
  BadRows bad_rows;
  detail::CertifyJob job{
      "file", &reader, solver, {}, [&](std::string_view message) { bad_rows.add(message); }};
  std::optional<detail::Output> rows;
  if (output) {
    rows.emplace(*output).write(certified_header(job));
    job.csv = [&](std::string_view csv) { rows->write(csv); };
  }
  const detail::Tally tally = certify_rows(file_source(reader, shard), job);
  warn(reader.warnings());
  if (shard.count == 1 && tally.problems() == 0)
    throw std::runtime_error(reader.csv().name() + " has no rows to certify");
  if (rows) rows->commit();
  return {.tallies = {tally}, .header = certified_header(job)};
}

Exit run_certify(const CertifyArguments& arguments) {
  const Solver solver = find_solver(arguments.solver.value_or("direct"), arguments.roots);
  const std::optional<std::string>& worst = arguments.results.worst;
  if (arguments.sharding.wanted()) {
    if (worst || arguments.output != "-") {
      throw std::invalid_argument(
          "a shard keeps only its counts and the rows that are not certified; leave out --output, "
          "and give --worst to merge");
    }
    return arguments.sharding.run(certify_settings(arguments, solver), [&](detail::Shard shard) {
      return results_json(certify_share(arguments, solver, shard, std::nullopt));
    });
  }
  if (worst) detail::Output::check(*worst);
  return arguments.results.show_certificates(certify_share(arguments, solver, {}, arguments.output),
                                             !arguments.file);
}

}  // namespace

Command add_certify_command(CLI::App& app) {
  const auto arguments = std::make_shared<CertifyArguments>();
  CLI::App& command =
      *app.add_subcommand("certify", "Prove that each path of a file is the fastest");
  auto* file = command
                   .add_option("file", arguments->file,
                               "A file of solutions or of problems, or - for standard input")
                   ->type_name("FILE");
  add_output_option(command, arguments->output);
  command.get_option("--output")->needs(file);
  command
      .add_option("--solver", arguments->solver,
                  "Solves the problems that come without answers (default direct)")
      ->type_name("NAME");
  add_root_options(command, arguments->roots);
  auto* sampler = add_samplers_option(command, arguments->sampler)->excludes(file);
  auto* count = add_whole_number(command, "--count", arguments->count,
                                 "Random problems from each sampler (default 10000)", 1)
                    ->excludes(file);
  auto* seed = add_seed_option(command, arguments->seed)->excludes(file);
  add_format_option(command, arguments->results.csv);
  command.get_option("--format")->description("How to print counts (default text). Rows are CSV");
  command
      .add_option(
          "--worst", arguments->results.worst,
          fmt::format("Save the rows that are not certified, up to {} from a file or sampler",
                      detail::Tally::most_rows_kept))
      ->type_name("FILE");
  arguments->sharding.add_to(command);
  add_threads_option(command);
  const std::size_t own_options = command.get_options().size();
  arguments->terms.add_to(command, InputOptions::Offer::request_terms);
  // Random problems would ignore them.
  const std::vector<CLI::Option*> options = command.get_options();
  for (CLI::Option* option : std::span(options).subspan(own_options)) option->needs(file);
  command.footer(
      R"(With a file, prints each row and then lower_bound (seconds; no flight is sooner), certified (yes or
no) and reason. With random problems, prints counts. Exits 1 if any is not certified.

Examples:
  trochoid sample --count 100 | trochoid certify -
  trochoid certify --sampler all --count 1e4)");
  return {&command, [=] {
            if (!arguments->file && sampler->empty() && count->empty() && seed->empty())
              throw std::invalid_argument("give a FILE to certify, or --sampler or --count");
            return run_certify(*arguments);
          }};
}

}  // namespace trochoid::cli
