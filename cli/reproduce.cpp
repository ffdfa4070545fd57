#include "cli/commands.hpp"

namespace trochoid::cli {

Command add_reproduce_command(CLI::App& /*app*/) { return {}; }

}  // namespace trochoid::cli
