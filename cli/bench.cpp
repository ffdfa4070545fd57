#include "experiments/timing/bench.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "experiments/timing/stopwatch.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/system/file.hpp"
#include "solvers/direct/instruction_sets.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::cli {
namespace {

struct BenchArguments {
  detail::BenchPlan plan;
  std::vector<std::string> solvers;
  std::string instruction_set;
  bool csv = false;
};

Exit run_benchmark(BenchArguments arguments) {
  detail::BenchPlan& plan = arguments.plan;
  for (const std::string& name : arguments.solvers)
    plan.solvers.push_back(find_solver(name, plan.roots));
  if (plan.solvers.empty()) plan.solvers = registered_solvers(plan.roots);
  for (const std::string& name : plan.workloads) find_sampler(name);
  if (plan.workloads.empty()) {
    for (const Sampler& sampler : samplers().first(4)) plan.workloads.emplace_back(sampler.name);
  }
  detail::force_instruction_set(arguments.instruction_set);
  say(fmt::format("{}, with {}. Medians of {} interleaved rounds.", detail::processor_name(),
                  instruction_set(), plan.rounds));
  const detail::Table table = run_bench(plan);
  detail::write_file("-", arguments.csv ? detail::as_csv(table) : detail::aligned(table));
  return Exit::success;
}

}  // namespace

Command add_bench_command(CLI::App& app) {
  const auto arguments = std::make_shared<BenchArguments>();
  CLI::App& command = *app.add_subcommand("bench", "Time the solvers side by side");
  command.add_option("--solvers", arguments->solvers, "Solvers (default: all)")
      ->delimiter(',')
      ->type_name("A,B");
  command
      .add_option("--workloads", arguments->plan.workloads,
                  "Samplers (default: curvature,radius,still,close)")
      ->delimiter(',')
      ->type_name("A,B");
  add_whole_number(command, "--count", arguments->plan.problems,
                   "Different problems in each workload (default 20000)", 1, 10'000'000);
  add_whole_number(command, "--rounds", arguments->plan.rounds, "Rounds (default 21)", 1, 10'000);
  add_seed_option(command, arguments->plan.seed);
  add_root_options(command, arguments->plan.roots);
  command
      .add_option("--instruction-set", arguments->instruction_set,
                  "Make direct use narrower vectors, such as AVX2")
      ->type_name("NAME");
  add_format_option(command, arguments->csv);
  command.footer(
      R"(vs_direct and vs_ompl are ratios of time. ompl-dubins, OMPL's still-air Dubins distance, is there
if OMPL was found at build time. The last three columns describe single problems' costs.
corrected brings rows for its other root finders. direct brings direct-table (for each pair of poses),
the flight rows (for each request), compare and certify (for each answer), and the nearest rows (for
each query among 100,000 poses, in a workload of their own named planning).

Example:
  trochoid bench --solvers corrected,direct --workloads curvature --format csv)");
  return {&command, [arguments] { return run_benchmark(*arguments); }};
}

}  // namespace trochoid::cli
