// The flags that choose one built-in solver, or a table.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <span>
#include <string>

#include "cli/long_path_option.hpp"
#include "cli/options.hpp"
#include "harness/files/table_file.hpp"
#include "trochoid/solver.hpp"

namespace trochoid::cli {

struct SolverOptions {
  std::string name = "direct";
  std::optional<std::string> table;
  RootFinding roots;
  LongPath long_path = LongPath::four_radii;

  /// --solver, --table, --roots, --starts and --long-path.
  void add_to(CLI::App& command) {
    auto* by_name =
        command
            .add_option("--solver", name,
                        "direct (default), exhaustive, techy, shkel, corrected or switched")
            ->type_name("NAME");
    command.add_option("--table", table, "Solve by Algorithm 1 with this table file")
        ->type_name("FILE")
        ->excludes(by_name);
    add_root_options(command, roots);
    add_long_path_option(command, long_path);
  }

  Solver solver() const {
    Solver chosen =
        table ? table_solver(*table, detail::load_table(*table).with_long_path(long_path), roots)
              : find_solver(name, roots, long_path);
    require_table_for(long_path, std::span(&chosen, 1));
    return chosen;
  }
};

}  // namespace trochoid::cli
