#include "harness/judge/shard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/crc.hpp>
#include <charconv>
#include <cstdlib>
#include <stdexcept>

#include "harness/core/text.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t max_shards = 1'000'000;

std::optional<std::uint64_t> whole_number(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<std::uint64_t> variable(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr) return std::nullopt;
  const auto number = whole_number(text);
  if (!number)
    throw std::invalid_argument(fmt::format("{} is {}, not a whole number", name, in_quotes(text)));
  return number;
}

std::optional<Shard> share_in(const char* index_name, const char* count_name,
                              std::uint64_t first = 0, std::uint64_t step = 1) {
  const auto index = variable(index_name);
  const auto count = variable(count_name);
  if (!index || !count) return std::nullopt;
  const Shard shard{(*index - first) / std::max<std::uint64_t>(step, 1), *count};
  if (shard.index >= shard.count || shard.count > max_shards) {
    throw std::invalid_argument(fmt::format("{}={} does not fit {}={}; give --shard I/N",
                                            index_name, *index, count_name, *count));
  }
  return shard;
}

// The first setting in which two runs differ. Empty if there is none.
std::string difference(const RunSettings& one, const RunSettings& other) {
  RunSettings keys = one;
  keys.insert(other.begin(), other.end());
  for (const auto& entry : keys) {
    const auto value_in = [&](const RunSettings& run) {
      return run.contains(entry.first) ? run.at(entry.first) : "not set";
    };
    if (value_in(one) != value_in(other)) {
      return fmt::format("its {} is {}, not {}", printable(entry.first), in_quotes(value_in(one)),
                         in_quotes(value_in(other)));
    }
  }
  return "";
}

}  // namespace

Shard parse_shard(std::string_view text) {
  const auto parts = split(text, "/");
  const auto index = whole_number(parts.front());
  const auto count = whole_number(parts.back());
  if (parts.size() != 2 || !index || !count || *index >= *count || *count > max_shards) {
    throw std::invalid_argument(
        fmt::format("--shard {}: write I/N, with I from 0 to N - 1 and N up to {}", in_quotes(text),
                    max_shards));
  }
  return {*index, *count};
}

std::optional<Shard> shard_from_environment() {
  auto rank = share_in("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE");
  if (!rank) rank = share_in("SLURM_PROCID", "SLURM_NTASKS");
  const Shard process = rank.value_or(Shard{});
  const Shard task = share_in("SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT",
                              variable("SLURM_ARRAY_TASK_MIN").value_or(0),
                              variable("SLURM_ARRAY_TASK_STEP").value_or(1))
                         .value_or(Shard{});
  if (process.count * task.count == 1) return std::nullopt;
  return Shard{task.index * process.count + process.index, task.count * process.count};
}

std::string shard_file_name(Shard shard) {
  return fmt::format("shard-{}-of-{}.json", shard.index, shard.count);
}

bool is_finished(const std::string& path, const ShardResult& planned) {
  if (!std::filesystem::exists(path)) return false;
  const ShardResult found = read_shard(path);
  std::string mismatch = difference(found.settings, planned.settings);
  if (found.shard.index != planned.shard.index || found.shard.count != planned.shard.count)
    mismatch = "it is not the shard that its name says";
  if (mismatch.empty()) return true;
  throw std::runtime_error(
      fmt::format("{} is from another run: {}; choose another folder", path, mismatch));
}

std::string fingerprint(std::string_view text) {
  boost::crc_32_type checksum;
  checksum.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", checksum.checksum());
}

std::string fingerprint(const File& file) {
  boost::crc_32_type checksum;
  for (std::string piece; file.read(piece, CsvReader::chunk_bytes) > 0; piece.clear())
    checksum.process_bytes(piece.data(), piece.size());
  return fmt::format("{} bytes, checksum {:08x}", file.size(), checksum.checksum());
}

ShardResult merge_shards(const std::vector<std::string>& paths) {
  ShardResult total = read_shard(paths.at(0));
  std::map<std::uint64_t, std::string> seen{{total.shard.index, total.origin}};
  for (std::size_t i = 1; i < paths.size(); ++i) {
    const ShardResult part = read_shard(paths[i]);
    std::string mismatch = difference(part.settings, total.settings);
    if (part.shard.count != total.shard.count)
      mismatch =
          fmt::format("it is one of {} shards, not of {}", part.shard.count, total.shard.count);
    if (mismatch.empty() && part.reports.size() != total.reports.size())
      mismatch = "it has other solvers";
    if (!mismatch.empty())
      throw std::runtime_error(
          fmt::format("{} does not match {}: {}", part.origin, total.origin, mismatch));
    if (const auto [earlier, fresh] = seen.emplace(part.shard.index, part.origin); !fresh) {
      throw std::runtime_error(fmt::format("shard {}/{} is repeated, in {} and {}",
                                           part.shard.index, part.shard.count, earlier->second,
                                           part.origin));
    }
    merge_into(total.reports, part.reports);
    total.bad_rows += part.bad_rows;
  }

  constexpr std::size_t most_named = 20;
  std::vector<std::string> missing;
  for (std::uint64_t i = 0; i < total.shard.count && missing.size() < most_named; ++i) {
    if (!seen.contains(i))
      missing.push_back(
          fmt::format("{}/{} ({})", i, total.shard.count, shard_file_name({i, total.shard.count})));
  }
  if (!missing.empty()) {
    throw std::runtime_error(fmt::format("missing {} of {} shards: {}",
                                         total.shard.count - seen.size(), total.shard.count,
                                         fmt::join(missing, ", ")));
  }
  return total;
}

}  // namespace trochoid::detail
