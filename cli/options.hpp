// Options that several commands share.
#pragma once

#include <CLI/CLI.hpp>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "harness/solving/root_finders.hpp"

namespace trochoid::cli {

/// A whole number in [least, most], written as 1000000 or 1e6.
CLI::Option* add_whole_number(CLI::App& command, const std::string& flag, std::uint64_t& value,
                              const std::string& help, std::uint64_t least = 0,
                              std::uint64_t most = std::numeric_limits<std::uint64_t>::max());

/// A flag that may be repeated, each time with one value that is kept as it is written.
CLI::Option* add_repeatable_text(CLI::App& command, const std::string& flag,
                                 std::vector<std::string>& values, const std::string& help);

/// --seed
CLI::Option* add_seed_option(CLI::App& command, std::uint64_t& seed);

/// --sampler
CLI::Option* add_sampler_option(CLI::App& command, std::string& sampler);

/// --sampler, for several in turn.
CLI::Option* add_samplers_option(CLI::App& command, std::string& list);

/// The samplers that such a list names, each once. Throws for an unknown one.
std::vector<std::string> sampler_names(const std::string& list);

using detail::root_finder_name;

/// --roots and --starts
void add_root_options(CLI::App& command, RootFinding& roots);

/// A number above zero.
CLI::Option* add_positive_number(CLI::App& command, const std::string& flag, double& value,
                                 const std::string& help);

/// --reference and --tolerance
void add_judging_options(CLI::App& command, std::string& reference, double& tolerance);

void add_tolerance_option(CLI::App& command, double& tolerance);

/// --format, which sets `csv`.
void add_format_option(CLI::App& command, bool& csv);

/// --output, which is standard output unless given.
void add_output_option(CLI::App& command, std::string& path);

/// --threads, which takes effect as it is parsed.
void add_threads_option(CLI::App& command);

}  // namespace trochoid::cli
