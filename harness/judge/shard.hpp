// One share of a comparison as a file, and the joining of shares.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/judge/trial.hpp"

namespace trochoid::detail {

/// Reads "I/N". Throws std::invalid_argument.
Shard parse_shard(std::string_view text);

/// This process's share under Open MPI or Slurm, if it is one of several.
std::optional<Shard> shard_from_environment();

/// Everything that decides a run's counts. Shards belong together only if theirs are equal.
using RunSettings = std::map<std::string, std::string>;

struct ShardResult {
  RunSettings settings;
  Shard shard;
  Reports reports;
  std::uint64_t bad_rows = 0;
  /// The file that it was read from.
  std::string origin = {};
};

std::string shard_file_name(Shard shard);
std::string shard_json(const ShardResult& result);

/// Throws std::runtime_error, naming the file, if it is not one whole shard.
ShardResult read_shard(const std::string& path);

/// Whether `path` already holds this shard. Throws std::runtime_error if it holds something else.
bool is_finished(const std::string& path, const ShardResult& planned);

/// A checksum, to tell whether two runs had the same table or input.
std::string fingerprint(std::string_view text);
std::string fingerprint(const File& file);

/// The whole run. Throws std::runtime_error naming any missing, repeated or mismatched shard.
ShardResult merge_shards(const std::vector<std::string>& paths);

}  // namespace trochoid::detail
