// One share of a long run as a file, and the joining of shares, whatever the run computes.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "harness/running/parallel.hpp"

namespace trochoid::detail {

/// Share `index`, from 0, of a run cut into `count`.
struct Shard {
  static constexpr std::uint64_t max_count = 1'000'000;

  std::uint64_t index = 0;
  std::uint64_t count = 1;

  IndexRange part_of(std::uint64_t problems) const;
  /// Whether this line of a file is the shard's.
  bool owns(std::uint64_t line) const { return line % count == index; }

  friend bool operator==(const Shard&, const Shard&) = default;
};

/// How the task numbers of the job array that began a run map to its shards.
struct ArrayLayout {
  std::uint64_t first = 0;
  std::uint64_t step = 1;
  std::uint64_t shards_per_task = 1;
};

/// Everything that decides a run's results. Shards belong together only if theirs are equal.
/// Of "version", only the major number counts.
using RunSettings = std::map<std::string, std::string>;

struct ShardFile {
  /// The command that wrote it, such as "compare".
  std::string kind;
  RunSettings settings;
  Shard shard = {};
  /// That command's arguments, but for --shard and --out. Format 1 does not record them.
  std::optional<std::vector<std::string>> arguments = {};
  std::optional<ArrayLayout> array = {};
  /// The text of a JSON object whose keys are the command's results.
  std::string json = "{}";
  /// The file that it was read from.
  std::string origin = {};
};

std::string shard_file_name(Shard shard);
std::string shard_text(const ShardFile& file);

/// Throws std::runtime_error, naming the file, if it is not one whole shard.
ShardFile read_shard(const std::string& path);
[[noreturn]] void refuse_shard(const std::string& origin, std::string_view reason);

/// A checksum, to tell whether two runs had the same table.
std::string fingerprint(std::string_view text);
/// The same for an input file. Throws std::invalid_argument for one that cannot be read twice.
std::string input_fingerprint(const std::string& path);

/// Whether `path` already holds this shard. Throws std::runtime_error if it holds something else.
bool is_finished(const std::string& path, const ShardFile& planned);

/// A finished shard of the planned run, however that was cut. Throws std::runtime_error if the
/// folder has shards, but only of other runs.
std::optional<ShardFile> finished_sibling(const std::string& folder, const ShardFile& planned);

class MissingShards : public std::runtime_error {
 public:
  MissingShards(ShardFile one_present, std::vector<std::uint64_t> missing_indices);

  ShardFile present;
  std::vector<std::uint64_t> indices;
};

/// Hands over each shard in turn. Throws std::runtime_error naming any that is repeated or
/// mismatched, and at the end `MissingShards`.
void join_shards(const std::vector<std::string>& paths,
                 const std::function<void(const ShardFile&)>& take);

}  // namespace trochoid::detail
