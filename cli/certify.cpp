#include "cli/commands.hpp"

namespace trochoid::cli {

Command add_certify_command(CLI::App& app) {
  return {app.add_subcommand("certify", "Prove that each path of a file is the fastest"),
          [] { return Exit::bad_input; }};
}

}  // namespace trochoid::cli
