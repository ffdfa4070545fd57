#include "cli/certify.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <memory>
#include <span>
#include <stdexcept>

#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/sharding.hpp"
#include "harness/certify/runs.hpp"
#include "harness/files/solve_stream.hpp"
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
  bool csv = false;
  std::optional<std::string> worst;
  ShardOptions sharding;
};

std::vector<std::string> sampler_names(const std::string& choice) {
  if (choice != "all") return {std::string(find_sampler(choice).name)};
  std::vector<std::string> names;
  for (const Sampler& sampler : samplers()) names.emplace_back(sampler.name);
  return names;
}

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
detail::CertifyTally certify_share(const CertifyArguments& arguments, const Solver& solver,
                                   detail::Shard shard, const std::optional<std::string>& output) {
  if (!arguments.file) {
    return certify_samplers(solver, sampler_names(arguments.sampler), arguments.seed,
                            arguments.count, shard);
  }
  detail::ProblemReader reader = arguments.terms.open(*arguments.file, detail::scope_of(solver),
                                                      detail::ProblemReader::Kind::either);
  if (reader.has_answers() && arguments.solver) {
    throw std::invalid_argument(fmt::format(
        "{} has answers already, and --solver is for a file of problems", reader.csv().name()));
  }
  std::optional<detail::Output> rows;
  if (output) rows.emplace(*output);
  BadRows bad_rows;
  const auto write = [&](std::string_view csv) {
    if (rows) rows->write(csv);
  };
  detail::CertifyTally tally = certify_file(
      reader, solver, shard, {write, [&](std::string_view message) { bad_rows.add(message); }});
  warn(reader.warnings());
  if (shard.count == 1 && tally.total().problems() == 0)
    throw std::runtime_error(reader.csv().name() + " has no rows to certify");
  if (rows) rows->commit();
  return tally;
}

Exit conclude(const detail::CertifyTally& tally, const std::optional<std::string>& worst) {
  if (worst) detail::write_file(*worst, tally.uncertified_csv());
  const detail::ReasonCounts total = tally.total();
  std::vector<std::string> reasons;
  for (const auto& [reason, count] : total.reasons)
    reasons.push_back(fmt::format("{} {}", count, detail::printable(reason)));
  say(fmt::format("{} of {} certified ({})", total.certified(), total.problems(),
                  fmt::join(reasons, ", ")));
  using enum Certificate::Reason;
  if (total.count(name(time_only)) + total.count(name(too_fast)) + total.count(name(too_slow)) > 0)
    say("A time without a path can only be bounded. To certify it, give its word and durations.");
  return total.certified() == total.problems() ? Exit::success : Exit::finding;
}

Exit run_certify(const CertifyArguments& arguments) {
  const Solver solver = find_solver(arguments.solver.value_or("direct"), arguments.roots);
  if (arguments.sharding.wanted()) {
    if (arguments.worst || arguments.output != "-") {
      throw std::invalid_argument(
          "a shard keeps only its counts and the rows that are not certified; leave out --output, "
          "and give --worst to merge");
    }
    return arguments.sharding.run(certify_settings(arguments, solver), [&](detail::Shard shard) {
      return tally_json(certify_share(arguments, solver, shard, std::nullopt));
    });
  }
  if (arguments.worst) detail::Output::check(*arguments.worst);
  const detail::CertifyTally tally = certify_share(arguments, solver, {}, arguments.output);
  return arguments.file ? conclude(tally, arguments.worst)
                        : show_tally(tally, arguments.csv, arguments.worst);
}

}  // namespace

Exit show_tally(const detail::CertifyTally& tally, bool csv,
                const std::optional<std::string>& worst) {
  if (tally.total().problems() == 0) throw std::runtime_error("the run had no rows to certify");
  detail::write_file("-", csv ? detail::as_csv(tally.table()) : detail::aligned(tally.table()));
  const Exit exit = conclude(tally, worst);
  if (exit != Exit::success && !worst) say("To save the rows that are not, add --worst FILE.");
  return exit;
}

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
  auto* sampler = add_sampler_option(command, arguments->sampler)->excludes(file);
  sampler->description(sampler->get_description() + "\n  all: each of these in turn");
  auto* count = add_whole_number(command, "--count", arguments->count,
                                 "Random problems from each sampler (default 10000)", 1)
                    ->excludes(file);
  auto* seed = add_seed_option(command, arguments->seed)->excludes(file);
  add_format_option(command, arguments->csv);
  command.get_option("--format")->description("How to print counts (default text). Rows are CSV");
  command
      .add_option(
          "--worst", arguments->worst,
          fmt::format("Save the rows that are not certified, up to {} from a file or sampler",
                      detail::ReasonCounts::most_kept))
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
