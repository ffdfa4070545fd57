#include "cli/entrant_options.hpp"

#include <fmt/format.h>

#include "cli/options.hpp"
#include "harness/entrant/program.hpp"

namespace trochoid::cli {

void EntrantOptions::add_to(CLI::App& command) {
  add_repeatable_text(
      command, "--external", externals,
      "Enter a shell command that turns a problem file on its input into paths, times or lengths")
      ->type_name("COMMAND");
  command.add_flag("--four-words", four_words,
                   "External solvers promise only the best of LSL, LSR, RSL and RSR");
  command.add_flag("--still-air", still_air,
                   "Pose every problem without wind, as a plain Dubins solver needs");
  add_positive_number(command, "--timeout", timeout,
                      "Seconds in which an external solver must start and answer one problem");
}

detail::Entrants EntrantOptions::entrants() const {
  detail::Entrants result;
  for (const std::string& command : externals) {
    result.push_back(detail::program_entrant(
        result.empty() ? "external" : fmt::format("external-{}", result.size() + 1), promise(),
        detail::shell_command(command), timeout));
  }
  return result;
}

}  // namespace trochoid::cli
