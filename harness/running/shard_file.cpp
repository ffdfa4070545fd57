// The shard file. A key that readers can do without may be added. Any other change needs a new
// number, and a reader for the old.
// Format 1 came only from `compare`, and has no `kind`, `arguments` or `array`.
#include <fmt/format.h>

#include "harness/running/json.hpp"
#include "harness/running/shard.hpp"
#include "harness/system/file.hpp"

namespace trochoid::detail {
namespace {

constexpr std::uint64_t shard_format = 3;
constexpr std::size_t max_shard_bytes = std::size_t{1} << 26U;

ArrayLayout layout_in(const ShardJson& json) {
  const ArrayLayout layout{json_count(json.at("first")), json_count(json.at("step")),
                           json_count(json.at("shards_per_task"))};
  if (layout.step == 0 || layout.shards_per_task == 0)
    throw std::runtime_error("its array is empty");
  return layout;
}

}  // namespace

std::string shard_text(const ShardFile& file) {
  ShardJson json{{"trochoid_shard", shard_format},
                 {"kind", file.kind},
                 {"settings", file.settings},
                 {"index", file.shard.index},
                 {"count", file.shard.count}};
  if (file.arguments) json["arguments"] = *file.arguments;
  if (file.array) {
    json["array"] = {{"first", file.array->first},
                     {"step", file.array->step},
                     {"shards_per_task", file.array->shards_per_task}};
  }
  const ShardJson results = ShardJson::parse(file.json);
  for (const auto& entry : results.items()) {
    if (json.contains(entry.key()))
      throw std::logic_error("a shard's results may not use the key " + entry.key());
    json[entry.key()] = entry.value();
  }
  return json_line(json);
}

void refuse_shard(const std::string& origin, std::string_view reason) {
  throw std::runtime_error(
      fmt::format("{} is not a whole shard from a run with --shard: {}", origin, reason));
}

ShardFile read_shard(const std::string& path) {
  const File source = File::for_reading(path);
  ShardFile file{"compare", {}};
  file.json = source.read_up_to(max_shard_bytes);
  file.origin = source.name();
  try {
    const ShardJson json = ShardJson::parse(file.json);
    const std::uint64_t format = json_count(json.at("trochoid_shard"));
    if (format > shard_format) throw std::runtime_error("a later version of trochoid wrote it");
    if (format != 1) file.kind = json.at("kind");
    file.settings = json.at("settings").get<RunSettings>();
    file.shard = {json_count(json.at("index")), json_count(json.at("count"))};
    if (file.shard.index >= file.shard.count)
      throw std::runtime_error("its index exceeds its count");
    if (file.shard.count > Shard::max_count) throw std::runtime_error("its count is too large");
    if (json.contains("arguments"))
      file.arguments = json.at("arguments").get<std::vector<std::string>>();
    if (json.contains("array")) file.array = layout_in(json.at("array"));
  } catch (const std::exception& error) {
    refuse_shard(file.origin, error.what());
  }
  return file;
}

}  // namespace trochoid::detail
