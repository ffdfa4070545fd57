// --long-path, for every command that takes a table.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "solvers/paper/sector_table.hpp"

namespace trochoid::cli {

inline CLI::Option* add_long_path_option(CLI::App& command, LongPath& test) {
  std::vector<std::string> names(all_long_paths.size());
  std::ranges::transform(all_long_paths, names.begin(), [](LongPath one) { return name(one); });
  return command
      .add_option_function<std::string>(
          "--long-path", [&test](const std::string& text) { test = find_long_path(text); },
          "The test for a long path, which says when a table is consulted (default 4r)")
      ->check(CLI::IsMember(names));
}

/// Throws std::invalid_argument if a test was chosen that none of the solvers applies.
inline void require_table_for(LongPath test, std::span<const Solver> solvers) {
  const auto applies = [test](const Solver& solver) {
    const auto table = detail::table_of(solver);
    return table && table->long_path() == test;
  };
  if (test == LongPath::four_radii || std::ranges::any_of(solvers, applies)) return;
  throw std::invalid_argument("--long-path needs --table, or the solver corrected or shkel");
}

}  // namespace trochoid::cli
