#pragma once

#include <CLI/CLI.hpp>
#include <functional>

namespace trochoid::cli {

/// Bad usage and unreadable input are thrown as exceptions, which `main` reports.
enum class Exit { success = 0, finding = 1, bad_input = 2 };

/// A subcommand with its options declared, and what to do once they are parsed.
struct Command {
  CLI::App* parser = nullptr;
  std::function<Exit()> run;
};

Command add_solve_command(CLI::App& app);
Command add_sample_command(CLI::App& app);
Command add_verify_command(CLI::App& app);
Command add_compare_command(CLI::App& app);
Command add_merge_command(CLI::App& app);
Command add_hunt_command(CLI::App& app);
Command add_properties_command(CLI::App& app);
Command add_certify_command(CLI::App& app);
Command add_route_command(CLI::App& app);
Command add_explore_command(CLI::App& app);
Command add_table_command(CLI::App& app);
Command add_bench_command(CLI::App& app);
Command add_reproduce_command(CLI::App& app);

}  // namespace trochoid::cli
