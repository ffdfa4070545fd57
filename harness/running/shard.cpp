#include "harness/running/shard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/crc.hpp>
#include <filesystem>
#include <utility>

#include "harness/system/file.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

// Releases with the same major version draw the same problems and give them the same verdicts, so
// one may finish the run that another began.
std::string deciding_part(const std::string& setting, const std::string& value) {
  return setting == "version" ? value.substr(0, value.find('.')) : value;
}

// The first way in which two shards are of different runs. Empty if there is none.
std::string run_difference(const ShardFile& one, const ShardFile& other) {
  if (one.kind != other.kind)
    return fmt::format("it is from {}, not {}", in_quotes(one.kind), in_quotes(other.kind));
  RunSettings keys = one.settings;
  keys.insert(other.settings.begin(), other.settings.end());
  for (const auto& entry : keys) {
    const auto value_in = [&](const ShardFile& file) {
      return file.settings.contains(entry.first) ? file.settings.at(entry.first) : "not set";
    };
    if (deciding_part(entry.first, value_in(one)) != deciding_part(entry.first, value_in(other))) {
      return fmt::format("its {} is {}, not {}", printable(entry.first), in_quotes(value_in(one)),
                         in_quotes(value_in(other)));
    }
  }
  return "";
}

[[noreturn]] void refuse_other_run(const std::string& path, const std::string& mismatch) {
  throw std::runtime_error(
      fmt::format("{} is from another run: {}; choose another folder", path, mismatch));
}

std::string missing_message(std::uint64_t count, const std::vector<std::uint64_t>& indices) {
  constexpr std::size_t most_named = 20;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(indices.size(), most_named); ++i) {
    names.push_back(
        fmt::format("{}/{} ({})", indices[i], count, shard_file_name({indices[i], count})));
  }
  return fmt::format("missing {} of {} shards: {}{}", indices.size(), count, fmt::join(names, ", "),
                     indices.size() > most_named ? " and more" : "");
}

}  // namespace

IndexRange Shard::part_of(std::uint64_t problems) const {
  const auto start = [&](std::uint64_t shard) {
    return problems / count * shard + std::min(shard, problems % count);
  };
  return {start(index), start(index + 1)};
}

std::string shard_file_name(Shard shard) {
  return fmt::format("shard-{}-of-{}.json", shard.index, shard.count);
}

std::string fingerprint(std::string_view text) {
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", checksum.checksum());
}

std::string input_fingerprint(const std::string& path) {
  const File file = File::for_reading(path);
  if (path == "-" || !std::filesystem::is_regular_file(path)) {
    throw std::invalid_argument(
        "a sharded run reads its input twice, so that must be an ordinary file");
  }
  constexpr std::size_t piece_bytes = std::size_t{1} << 18U;
  boost::crc_32_type checksum;
  for (std::string piece; file.read(piece, piece_bytes) > 0; piece.clear())
    checksum.process_bytes(piece.data(), piece.size());
  return fmt::format("{} bytes, checksum {:08x}", file.size(), checksum.checksum());
}

bool is_finished(const std::string& path, const ShardFile& planned) {
  if (!std::filesystem::exists(path)) return false;
  const ShardFile found = read_shard(path);
  if (found.shard != planned.shard)
    refuse_other_run(path, "it is not the shard that its name says");
  const std::string mismatch = run_difference(found, planned);
  if (!mismatch.empty()) refuse_other_run(path, mismatch);
  return true;
}

std::optional<ShardFile> finished_sibling(const std::string& folder, const ShardFile& planned) {
  // One file for each way of cutting, the finest first: strays have had too few shards.
  std::map<std::pair<std::size_t, std::string>, std::string, std::greater<>> by_count;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string file = entry.path().filename();
    const auto parts = split(file, "-");
    if (parts.size() == 4 && parts[0] == "shard" && file.ends_with(".json"))
      by_count.emplace(std::pair(parts[3].size(), parts[3]), entry.path());
  }
  for (const auto& [count, path] : by_count) {
    ShardFile found = read_shard(path);
    if (run_difference(found, planned).empty()) return found;
  }
  if (by_count.empty()) return std::nullopt;
  const std::string& path = by_count.begin()->second;
  refuse_other_run(path, run_difference(read_shard(path), planned));
}

MissingShards::MissingShards(ShardFile one_present, std::vector<std::uint64_t> missing_indices)
    : std::runtime_error(missing_message(one_present.shard.count, missing_indices)),
      present(std::move(one_present)),
      indices(std::move(missing_indices)) {}

void join_shards(const std::vector<std::string>& paths,
                 const std::function<void(const ShardFile&)>& take) {
  std::optional<ShardFile> first;
  std::map<std::uint64_t, std::string> seen;
  for (const std::string& path : paths) {
    const ShardFile part = read_shard(path);
    if (!first) first = part;
    const std::string mismatch = part.shard.count == first->shard.count
                                     ? run_difference(part, *first)
                                     : fmt::format("it is one of {} shards, not of {}",
                                                   part.shard.count, first->shard.count);
    if (!mismatch.empty()) {
      throw std::runtime_error(
          fmt::format("{} does not match {}: {}", part.origin, first->origin, mismatch));
    }
    if (const auto [earlier, fresh] = seen.emplace(part.shard.index, part.origin); !fresh) {
      throw std::runtime_error(fmt::format("shard {}/{} is repeated, in {} and {}",
                                           part.shard.index, part.shard.count, earlier->second,
                                           part.origin));
    }
    // A shard that was run again by hand, or by an earlier version, may know less than others.
    if (!first->arguments) first->arguments = part.arguments;
    if (!first->array) first->array = part.array;
    take(part);
  }
  if (!first) throw std::invalid_argument("there are no shards to join");

  std::vector<std::uint64_t> missing;
  for (std::uint64_t i = 0; i < first->shard.count; ++i) {
    if (!seen.contains(i)) missing.push_back(i);
  }
  if (!missing.empty()) throw MissingShards(*first, std::move(missing));
}

}  // namespace trochoid::detail
