// The half of `hunt` that searches a solver.
#pragma once

#include <optional>
#include <string>

#include "cli/commands.hpp"
#include "cli/entrant_options.hpp"
#include "trochoid/harness/hunt.hpp"

namespace trochoid::cli {

struct SolverHuntArguments {
  EntrantOptions entrant;
  HuntOptions options;
  std::uint64_t effort = 1;
  std::optional<std::string> plot;
};

Exit hunt_solver(SolverHuntArguments arguments);

}  // namespace trochoid::cli
