#include "harness/tally/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace trochoid::detail {
namespace {

Source numbered_source(IndexRange range, const std::function<Problem(std::uint64_t)>& problem_at) {
  const auto next = [range, problem_at]() mutable -> std::optional<Source::Maker> {
    if (range.size() == 0) return std::nullopt;
    const IndexRange part{range.begin,
                          range.begin + std::min<std::uint64_t>(records_in_a_block, range.size())};
    range.begin = part.end;
    return [part, problem_at] {
      Block block{Records(part.size()), part.size()};
      for (std::uint64_t i = part.begin; i < part.end; ++i) {
        Record& record = block.records[i - part.begin];
        record.index = i;
        record.request.problem = problem_at(i);
      }
      return block;
    };
  };
  return {next, range.size()};
}

}  // namespace

Source sampled_source(const Sampler& sampler, std::uint64_t seed, std::uint64_t count,
                      Shard shard) {
  return numbered_source(shard.part_of(count),
                         [&sampler, seed](std::uint64_t i) { return sampler.draw(seed, i); });
}

Source listed_source(std::span<const Problem> problems) {
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (const Status status = validate(problems[i]); status != Status::ok)
      throw std::invalid_argument(fmt::format("problem {}: {}", i, describe(status)));
  }
  return numbered_source({0, problems.size()}, [problems](std::uint64_t i) { return problems[i]; });
}

Source file_source(ProblemReader& reader, Shard shard) {
  const auto next = [&reader, shard]() -> std::optional<Source::Maker> {
    auto taken = reader.next_chunk();
    if (!taken) return std::nullopt;
    return [&reader, shard, chunk = std::move(*taken)] {
      Block block{reader.records(chunk), CsvReader::chunk_bytes};
      std::erase_if(block.records, [&](const Record& record) { return !shard.owns(record.index); });
      return block;
    };
  };
  return {next, reader.csv().size()};
}

}  // namespace trochoid::detail
