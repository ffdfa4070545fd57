// How `compare`, `certify` and `merge` show a finished run.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "cli/commands.hpp"
#include "harness/tally/tally.hpp"

namespace trochoid::cli {

struct ResultsOutput {
  bool csv = false;
  std::optional<std::string> worst;

  /// --format and --worst
  void add_to(CLI::App& command);
  Exit show_comparison(const detail::Results& results) const;
  /// The counts are left out where the rows themselves were printed.
  Exit show_certificates(const detail::Results& results, bool with_counts) const;
};

}  // namespace trochoid::cli
