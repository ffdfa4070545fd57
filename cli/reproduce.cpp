#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "cli/results_output.hpp"
#include "experiments/reproduction.hpp"
#include "harness/system/file.hpp"

namespace trochoid::cli {
namespace {

struct ReproduceArguments {
  std::vector<std::string> experiments;
  detail::RunPlan plan;
  std::string out = "out";
};

// Which reading of the sampler decides is known only at the end, so each verdict names its own.
void say_verdict(const detail::Claim& claim) {
  std::string verdict(name_of(claim.ruling.outcome));
  std::replace(verdict.begin(), verdict.end(), '_', ' ');
  std::string line = fmt::format("{:<16}{}", verdict, claim.statement);
  if (claim.paper) line += fmt::format(": ours is {:.4g}", claim.measured.value);
  if (!claim.sampler.empty()) line += fmt::format(" (uniform {})", claim.sampler);
  say(line);
}

Exit run_reproduce(const ReproduceArguments& arguments) {
  const detail::RunSummary summary = reproduce(detail::choose_experiments(arguments.experiments),
                                               arguments.plan, arguments.out, say_verdict);
  say("");
  detail::write_file("-", summary.text);
  say_where_the_report_is(arguments.out);
  return summary.checks_passed ? Exit::success : Exit::finding;
}

}  // namespace

Command add_reproduce_command(CLI::App& app) {
  const auto arguments = std::make_shared<ReproduceArguments>();
  CLI::App& command = *app.add_subcommand(
      "reproduce", "Regenerate the paper's tables and figures, with a verdict on each claim");
  command.add_option("experiments", arguments->experiments, "Which to run (default: all)")
      ->type_name("NAME");
  auto* quick = command.add_flag_callback(
      "--quick", [arguments] { arguments->plan.size = detail::RunSize::quick; },
      "Small sizes, for a first look");
  command
      .add_flag_callback(
          "--full", [arguments] { arguments->plan.size = detail::RunSize::full; },
          "Check the 5 million problems against the exhaustive solver, and plan for longer")
      ->excludes(quick);
  command.add_option("--out", arguments->out, "The run's folder (default out)")->type_name("DIR");
  add_seed_option(command, arguments->plan.seed);
  add_threads_option(command);

  std::string footer = "Experiments:\n";
  for (const detail::Experiment& experiment : detail::experiments())
    footer += fmt::format("  {:<10}{}\n", experiment.name, experiment.summary);
  command.footer(footer +
                 "\nExample:\n  trochoid reproduce study appendix --quick --out first-look");
  return {&command, [arguments] { return run_reproduce(*arguments); }};
}

}  // namespace trochoid::cli
