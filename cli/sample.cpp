#include <memory>
#include <stdexcept>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/running/parallel.hpp"
#include "harness/running/progress.hpp"
#include "harness/suite/suite.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::cli {
namespace {

struct SampleArguments {
  std::uint64_t count = 0;
  std::uint64_t seed = 1;
  std::string sampler = "curvature";
  std::string output;
  std::string suite;
};

Exit run_sample(const SampleArguments& arguments) {
  constexpr detail::ProblemColumns columns{.id = true};
  constexpr std::uint64_t block_size = 2048;
  const Sampler& sampler = find_sampler(arguments.sampler);
  const auto rows_of = [&](detail::IndexRange block) {
    std::string csv;
    for (std::uint64_t i = block.begin; i < block.end; ++i) {
      append_problem(csv, columns, std::to_string(i), sampler.draw(arguments.seed, i));
      csv += '\n';
    }
    return csv;
  };
  detail::Output output(arguments.output);
  detail::Progress progress("sample", arguments.count);
  output.write(problem_header(columns) + '\n');
  detail::map_blocks({0, arguments.count}, block_size, rows_of, [&](const std::string& csv) {
    output.write(csv);
    progress.advance(block_size);
  });
  output.commit();
  return Exit::success;
}

}  // namespace

Command add_sample_command(CLI::App& app) {
  const auto arguments = std::make_shared<SampleArguments>();
  CLI::App& command =
      *app.add_subcommand("sample", "Print random problems, the same for a seed on every machine");
  auto* suite = command
                    .add_option("--suite", arguments->suite,
                                "Print the published test cases instead, with their answers")
                    ->check(CLI::IsMember({"still-air", "wind"}));
  auto* count = add_whole_number(command, "--count", arguments->count, "How many")->excludes(suite);
  add_seed_option(command, arguments->seed)->excludes(suite);
  add_sampler_option(command, arguments->sampler)->excludes(suite);
  add_output_option(command, arguments->output);
  add_threads_option(command);
  command.footer(
      "Example:\n  trochoid sample --count 1000 --sampler radius --seed 7 > problems.csv");
  return {&command, [=] {
            if (!count->empty()) return run_sample(*arguments);
            if (suite->empty()) throw std::invalid_argument("--count is required");
            detail::write_file(arguments->output, detail::suite_csv(arguments->suite == "wind"));
            return Exit::success;
          }};
}

}  // namespace trochoid::cli
