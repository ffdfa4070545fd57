#include <fmt/format.h>

#include <array>
#include <csignal>
#include <exception>
#include <memory>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/help_formatter.hpp"
#include "cli/messages.hpp"
#include "harness/system/file.hpp"
#include "report/build_info.hpp"

namespace trochoid::cli {
namespace {

Exit run_program(int argc, char** argv) {
  CLI::App app("Time-optimal paths for a turn-limited aircraft in steady wind.", "trochoid");
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_version_flag("--version", fmt::format("trochoid {}", detail::build_info().version));
  app.require_subcommand(0, 1);
  app.footer(R"(Example:
  trochoid solve --start 0,0,0.5 --goal 400,-300,2.5 --wind 3,4 --airspeed 20 --radius 50

Each command has its own --help. Exit status: 0 for success, 1 for a finding, and 2 for wrong
usage or a file that cannot be read or written.)");
  const std::array commands{
      add_solve_command(app),      add_route_command(app),  add_explore_command(app),
      add_sample_command(app),     add_verify_command(app), add_certify_command(app),
      add_compare_command(app),    add_merge_command(app),  add_hunt_command(app),
      add_properties_command(app), add_table_command(app),  add_bench_command(app),
      add_reproduce_command(app)};
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::ostringstream help;
    const bool asked_for_help = app.exit(error, help) == 0;
    detail::write_file("-", help.str());
    return asked_for_help ? Exit::success : Exit::bad_input;
  }
  for (const Command& command : commands) {
    if (command.parser->parsed()) return command.run();
  }
  say(app.help());
  return Exit::bad_input;
}

}  // namespace
}  // namespace trochoid::cli

int main(int argc, char** argv) {
  using namespace trochoid;
  try {
    detail::handle_interrupts();
    return static_cast<int>(cli::run_program(argc, argv));
  } catch (const detail::ClosedPipe&) {
    detail::end_by_signal(SIGPIPE);
  } catch (const std::exception& error) {
    cli::complain(error.what());
    return static_cast<int>(cli::Exit::bad_input);
  }
}
