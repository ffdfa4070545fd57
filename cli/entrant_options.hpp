// The flags that enter solvers, for every command: built-in ones, tables, plugins and commands.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>
#include <vector>

#include "harness/entrant/entrant.hpp"

namespace trochoid::cli {

/// One solver, as the command line gives it.
struct Entered {
  enum class Kind { built_in, table, plugin, command };

  Kind kind;
  /// What followed its flag.
  std::string value;
  std::string name;
  /// Of a built-in one or a table.
  std::optional<Solver> solver = {};
  /// Lower ones are listed first.
  int rank = 0;
};

/// Each of these flags and its value, in the order of the command line.
std::vector<std::pair<std::string, std::string>> entrant_arguments(const CLI::App& command);

class EntrantOptions {
 public:
  static constexpr double default_timeout = 20;

  RootFinding roots;
  LongPath long_path = LongPath::four_radii;
  bool four_words = false;
  bool still_air = false;
  double timeout = default_timeout;

  /// --solver or --solvers, then --plugin, --timeout, --roots and --starts. A command adds one.
  void add_solver(CLI::App& command, const std::string& help);
  void add_solvers(CLI::App& command);
  /// --table and --long-path
  void add_tables(CLI::App& command);
  /// --external
  void add_commands(CLI::App& command);
  /// --four-words and --still-air
  void add_promises(CLI::App& command);
  /// --names
  void add_names(CLI::App& command);

  /// Built-in solvers, then tables, then plugins and commands as they were given.
  std::vector<Entered> entered() const;
  /// The same, or all the built-in ones if none was entered.
  std::vector<Entered> entered_or_all() const;
  /// Throws std::invalid_argument if there are several. Without any, it is the one so named.
  Entered only_one(const char* otherwise = nullptr) const;

  std::unique_ptr<detail::Entrant> enter(const Entered& entered) const;
  /// The flags that enter it again, with a built-in one after `solver_flag`.
  std::string flags_for(const Entered& entered, std::string_view solver_flag = "--solver") const;

 private:
  void add_shared(CLI::App& command);
  std::vector<Entered> in_given_order() const;
  std::vector<Entered> completed(std::vector<Entered> all) const;

  const CLI::App* command_ = nullptr;
  std::vector<std::string> names_;
  bool takes_tables_ = false;
  bool takes_commands_ = false;
};

}  // namespace trochoid::cli
