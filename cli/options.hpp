// Options that several commands share.
#pragma once

#include <CLI/CLI.hpp>
#include <cstdint>
#include <limits>
#include <string>

#include "trochoid/paper.hpp"

namespace trochoid::cli {

/// A whole number in [least, most], written as 1000000 or 1e6.
CLI::Option* add_whole_number(CLI::App& command, const std::string& flag, std::uint64_t& value,
                              const std::string& help, std::uint64_t least = 0,
                              std::uint64_t most = std::numeric_limits<std::uint64_t>::max());

/// --seed
CLI::Option* add_seed_option(CLI::App& command, std::uint64_t& seed);

/// --sampler
CLI::Option* add_sampler_option(CLI::App& command, std::string& sampler);

/// --roots and --starts
void add_root_options(CLI::App& command, RootFinding& roots);

/// --threads, which takes effect as it is parsed.
void add_threads_option(CLI::App& command);

}  // namespace trochoid::cli
