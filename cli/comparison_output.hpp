// How `compare` and `merge` show a finished comparison.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "cli/commands.hpp"
#include "harness/run/standing.hpp"

namespace trochoid::cli {

struct ComparisonOutput {
  bool csv = false;
  std::optional<std::string> worst;

  void add_to(CLI::App& command);
  Exit show(const detail::Comparison& result) const;
};

}  // namespace trochoid::cli
