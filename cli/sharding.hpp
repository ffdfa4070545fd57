// Doing one share of a long run, for any command whose shards `merge` can join.
#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "cli/commands.hpp"
#include "harness/running/shard.hpp"

namespace trochoid::cli {

/// Thrown by a share's work if it must be done again. The command then exits with a finding.
class UnfinishedShard : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class ShardOptions {
 public:
  /// --shard and --out
  void add_to(CLI::App& command);

  /// Whether this process is to save a shard, by its flags or its launcher. If not, it must do the
  /// whole run. Call it once: in a job array, it explains a no.
  bool wanted() const;

  /// Skips the shard if it is there, and otherwise saves what `work` returns for it: the text of a
  /// JSON object. Findings are for `merge` to report, as a failing exit would make mpirun end the
  /// other ranks.
  Exit run(detail::RunSettings settings,
           const std::function<std::string(detail::Shard)>& work) const;

 private:
  const CLI::App* command_ = nullptr;
  std::optional<std::string> shard_;
  std::optional<std::string> out_;
};

/// Says how to run the missing shards again.
void explain_missing(const detail::MissingShards& missing);

}  // namespace trochoid::cli
