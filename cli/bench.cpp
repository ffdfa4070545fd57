#include "experiments/bench/bench.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/entrant_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "comparison/stopwatch.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/system/file.hpp"
#include "solvers/direct/instruction_sets.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::cli {
namespace {

struct BenchArguments {
  detail::BenchPlan plan;
  EntrantOptions entrants;
  std::string instruction_set;
  std::string format = "text";
};

Exit run_benchmark(BenchArguments& arguments) {
  detail::BenchPlan& plan = arguments.plan;
  plan.roots = arguments.entrants.roots;
  const std::vector<Entered> all = arguments.entrants.entered_or_all();
  for (const Entered& each : all) {
    if (each.solver) {
      plan.solvers.push_back(*each.solver);
    } else {
      plan.plugins.push_back(arguments.entrants.enter(each));
    }
  }
  plan.direct_as_yardstick = std::ranges::count(all, "direct", &Entered::name) == 0 &&
                             std::ranges::any_of(all, [](const Entered& each) {
                               return each.kind != Entered::Kind::built_in;
                             });
  for (const std::string& name : plan.workloads) find_sampler(name);
  if (plan.workloads.empty()) {
    for (const Sampler& sampler : samplers().first(4)) plan.workloads.emplace_back(sampler.name);
  }
  detail::force_instruction_set(arguments.instruction_set);
  say(fmt::format("{}, with {}. Medians of {} interleaved rounds.", detail::processor_name(),
                  instruction_set(), plan.rounds));
  const auto [table, json, mishaps] = run_bench(plan);
  detail::write_file("-", arguments.format == "json"  ? json
                          : arguments.format == "csv" ? detail::as_csv(table)
                                                      : detail::aligned(table));
  warn(mishaps);
  return mishaps.empty() ? Exit::success : Exit::finding;
}

}  // namespace

Command add_bench_command(CLI::App& app) {
  const auto arguments = std::make_shared<BenchArguments>();
  CLI::App& command = *app.add_subcommand("bench", "Time the solvers side by side");
  arguments->entrants.add_solvers(command);
  arguments->entrants.add_tables(command);
  command.add_flag("--still-air", arguments->plan.still_air, "Take the wind out of the workloads");
  command
      .add_option("--workloads", arguments->plan.workloads,
                  "Samplers (default: curvature,radius,still,close)")
      ->delimiter(',')
      ->type_name("A,B");
  add_whole_number(command, "--count", arguments->plan.problems,
                   "Different problems in each workload (default 20000)", 1, 10'000'000);
  add_whole_number(command, "--rounds", arguments->plan.rounds, "Rounds (default 21)", 1, 10'000);
  add_seed_option(command, arguments->plan.seed);
  command
      .add_option("--instruction-set", arguments->instruction_set,
                  "Make direct use narrower vectors, such as AVX2")
      ->type_name("NAME");
  command
      .add_option("--format", arguments->format,
                  "How to print the result; json is Google Benchmark's own (default text)")
      ->check(CLI::IsMember({"text", "csv", "json"}));
  command.footer(
      R"(vs_direct and vs_ompl are ratios of time. ompl-dubins, OMPL's still-air Dubins distance, is there
if OMPL was found at build time. The last three columns describe single problems' costs.
corrected brings rows for its other root finders. direct brings direct-table (for each pair of poses),
the flight rows (for each request), compare and certify (for each answer), and the nearest rows (for
each query among 100,000 poses, in a workload of their own named planning).

A plugin is timed in its own process. If it crashes or hangs, the exit status is 1.

Examples:
  trochoid bench --solvers corrected,direct --workloads curvature --format csv
  trochoid bench --plugin mine.so --format json > before.json)");
  return {&command, [arguments] { return run_benchmark(*arguments); }};
}

}  // namespace trochoid::cli
