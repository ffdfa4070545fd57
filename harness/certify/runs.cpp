#include "harness/certify/runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "harness/certify/row.hpp"
#include "harness/core/parallel.hpp"
#include "harness/core/progress.hpp"
#include "harness/files/solve_stream.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail {
namespace {

constexpr ProblemColumns sampled_columns{.id = true};

ReasonCounts certify_block(const Solver& solver, const Sampler& sampler, std::uint64_t seed,
                           IndexRange block) {
  std::vector<ProblemRow> rows;
  for (std::uint64_t index = block.begin; index < block.end; ++index)
    rows.push_back(
        {fmt::format("{}-{}", sampler.name, index), index, {sampler.draw(seed, index)}, {}});
  const std::vector<Flight> flights = solve_rows(rows, solver);
  ReasonCounts counts;
  for (std::size_t i = 0; i < rows.size(); ++i)
    counts.add(rows[i].line, certified_solution(sampled_columns, rows[i], solver.name, flights[i]));
  return counts;
}

// The rows of one chunk of a file that are the shard's.
struct CertifiedChunk {
  ReasonCounts counts;
  std::string csv;
  std::vector<std::string> complaints;

  void add(std::uint64_t line, const CertifiedRow& row) {
    counts.add(line, row);
    csv += row.csv;
    if (!row.complaint.empty()) complaints.push_back(row.complaint);
  }
};

CertifiedChunk certify_chunk(const ProblemReader& reader, const Solver& solver, Shard shard,
                             const Chunk& chunk) {
  CertifiedChunk result;
  if (reader.has_answers()) {
    for (const SolutionRow& row : reader.solutions(chunk)) {
      if (shard.owns(row.question.line))
        result.add(row.question.line, certified_answer(reader, row));
    }
    return result;
  }
  std::vector<ProblemRow> rows = reader.problems(chunk);
  std::erase_if(rows, [&](const ProblemRow& row) { return !shard.owns(row.line); });
  const std::vector<Flight> flights = solve_rows(rows, solver);
  for (std::size_t i = 0; i < rows.size(); ++i)
    result.add(rows[i].line,
               certified_solution(reader.columns(), rows[i], solver.name, flights[i]));
  return result;
}

}  // namespace

CertifyTally certify_samplers(const Solver& solver, std::span<const std::string> samplers,
                              std::uint64_t seed, std::uint64_t count, Shard shard) {
  constexpr std::uint64_t block_size = 256;
  const IndexRange share = shard.part_of(count);
  CertifyTally tally{certified_header(sampled_columns), {}};
  Progress progress("certify", share.size() * samplers.size());
  for (const std::string& sampler_name : samplers) {
    const Sampler& sampler = find_sampler(sampler_name);
    ReasonCounts counts{sampler_name};
    map_blocks(
        share, block_size,
        [&](IndexRange block) { return certify_block(solver, sampler, seed, block); },
        [&](const ReasonCounts& part) {
          counts.add(part);
          progress.advance(part.problems());
        });
    tally.sources.push_back(std::move(counts));
  }
  return tally;
}

CertifyTally certify_file(ProblemReader& reader, const Solver& solver, Shard shard,
                          const CertifiedFileSinks& sinks) {
  CertifyTally tally{certified_header(reader.columns()), {{"file"}}};
  sinks.csv(tally.header);
  Progress progress("certify", reader.csv().size());
  map_in_order([&] { return reader.next_chunk(); },
               [&](const Chunk& chunk) { return certify_chunk(reader, solver, shard, chunk); },
               [&](const CertifiedChunk& rows) {
                 sinks.csv(rows.csv);
                 std::ranges::for_each(rows.complaints, sinks.complaint);
                 tally.sources[0].add(rows.counts);
                 progress.advance(CsvReader::chunk_bytes);
               });
  return tally;
}

}  // namespace trochoid::detail
