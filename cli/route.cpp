#include "cli/commands.hpp"

namespace trochoid::cli {

Command add_route_command(CLI::App& app) {
  return {app.add_subcommand("route", "Find a fast flight through points in a given order"),
          [] { return Exit::bad_input; }};
}

}  // namespace trochoid::cli
