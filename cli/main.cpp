#include <fmt/core.h>

#include <array>
#include <exception>

#include "cli/commands.hpp"

namespace trochoid::cli {
namespace {

Exit run_program(int argc, char** argv) {
  CLI::App app("Time-optimal paths for a turn-limited aircraft in steady wind.", "trochoid");
  app.set_version_flag("--version", "trochoid " TROCHOID_VERSION);
  app.require_subcommand(1);
  const std::array commands{
      add_solve_command(app),   add_sample_command(app), add_verify_command(app),
      add_compare_command(app), add_merge_command(app),  add_hunt_command(app),
      add_table_command(app),   add_bench_command(app),  add_reproduce_command(app)};
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? Exit::success : Exit::bad_input;
  }
  for (const Command& command : commands) {
    if (command.parser != nullptr && command.parser->parsed()) return command.run();
  }
  return Exit::bad_input;
}

}  // namespace
}  // namespace trochoid::cli

int main(int argc, char** argv) {
  try {
    return static_cast<int>(trochoid::cli::run_program(argc, argv));
  } catch (const std::exception& error) {
    fmt::print(stderr, "trochoid: {}\n", error.what());
    return static_cast<int>(trochoid::cli::Exit::bad_input);
  }
}
