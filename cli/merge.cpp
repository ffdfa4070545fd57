#include <memory>

#include "cli/messages.hpp"
#include "cli/results_output.hpp"
#include "cli/sharding.hpp"

namespace trochoid::cli {
namespace {

Exit run_merge(const std::vector<std::string>& files, const ResultsOutput& output) {
  detail::Results results;
  std::string kind;
  try {
    detail::join_shards(files, [&](const detail::ShardFile& file) {
      add_shard(results, file);
      kind = file.kind;
    });
  } catch (const detail::MissingShards& missing) {
    complain(missing.what());
    explain_missing(missing);
    return Exit::bad_input;
  }
  if (kind != "certify") return output.show_and_report([&] { return results; });
  if (output.report) throw std::invalid_argument("--report is for the shards of compare");
  return output.show_certificates(results, true);
}

}  // namespace

Command add_merge_command(CLI::App& app) {
  const auto files = std::make_shared<std::vector<std::string>>();
  const auto output = std::make_shared<ResultsOutput>();
  CLI::App& command = *app.add_subcommand(
      "merge", "Join the shards of compare or certify into the result of a single run");
  command.add_option("files", *files, "Every shard of the run, each once")
      ->required()
      ->type_name("FILE");
  output->add_to(command);
  output->add_report_option(command);
  command.get_option("--worst")->description("Save what the run's own --worst would have saved");
  command.footer(R"(Example:
  trochoid compare --solvers direct --shard 0/2 --out shards
  trochoid compare --solvers direct --shard 1/2 --out shards
  trochoid merge shards/*.json)");
  return {&command, [files, output] { return run_merge(*files, *output); }};
}

}  // namespace trochoid::cli
