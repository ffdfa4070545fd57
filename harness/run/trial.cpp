#include "harness/run/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "harness/core/progress.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid::detail {
namespace {

// What one thread judges at a time.
struct Block {
  std::vector<Problem> problems;
  std::vector<std::uint64_t> indices;
  /// Empty for problems without names.
  std::vector<std::string> ids;
  std::vector<RowFault> faults;
  /// Its part of the progress line's total.
  std::uint64_t weight = 0;
  /// For each entrant, once it has been asked.
  std::vector<std::vector<Reply>> replies;
};

// Blocks are handed out in order, and made on any thread.
using BlockMaker = std::function<Block()>;
using BlockSource = std::function<std::optional<BlockMaker>()>;

// In batches of its own size, whatever the blocks.
void ask_program(Entrant& program, std::size_t place, std::vector<Block>& blocks) {
  std::vector<Problem> problems;
  for (const Block& block : blocks)
    problems.insert(problems.end(), block.problems.begin(), block.problems.end());
  std::vector<Reply> replies;
  for (std::span<const Problem> rest = problems; !rest.empty();) {
    const std::size_t size = program.batch_size();
    // A last few are not worth a start of their own.
    const auto batch = rest.first(rest.size() < 2 * size ? rest.size() : size);
    for (Reply& reply : program.answer(batch)) replies.push_back(std::move(reply));
    rest = rest.subspan(batch.size());
  }
  auto next = std::make_move_iterator(replies.begin());
  for (Block& block : blocks) {
    const auto size = std::ssize(block.problems);
    block.replies[place].assign(next, next + size);
    next += size;
  }
}

class Trial {
 public:
  Trial(const Entrants& entrants, const TrialOptions& options)
      : entrants_(entrants), options_(options), reference_(find_solver(options.compare.reference)) {
    if (reference_.promise != Promise::optimal) {
      throw std::invalid_argument(
          fmt::format("{} is not always optimal, so it cannot be the reference", reference_.name));
    }
  }

  Standings run(const BlockSource& source, std::uint64_t weight,
                const std::function<void(const RowFault&)>& on_bad_row = {}) const {
    Standings total = blank();
    Progress progress("compare", weight);
    const auto judge_block = [&](const BlockMaker& make) {
      Block block = prepared(make());
      return std::tuple(judged(block), std::move(block.faults), block.weight);
    };
    const auto fold = [&](const auto& result) {
      const auto& [standings, faults, done] = result;
      for (std::size_t s = 0; s < total.size(); ++s) total[s].add(standings[s]);
      std::for_each(faults.begin(), faults.end(), on_bad_row);
      progress.advance(done);
    };
    if (round_size() == 0) {
      map_in_order(source, judge_block, fold);
    } else {
      // Programs take turns with the judging, so that nothing competes with them for the clock.
      for (auto round = next_round(source); !round.empty(); round = next_round(source))
        map_in_order(handing_out(round), judge_block, fold);
    }
    for (std::size_t s = 0; s < total.size(); ++s) add_effort(total[s], *entrants_[s]);
    return total;
  }

 private:
  Standings blank() const {
    Standings standings;
    for (const auto& entrant : entrants_)
      standings.push_back({entrant->name(), entrant->promise()});
    return standings;
  }

  Block prepared(Block block) const {
    if (options_.still_air) {
      for (Problem& problem : block.problems) problem.wind = {};
    }
    block.replies.resize(entrants_.size());
    return block;
  }

  // The largest batch that a program wants. Zero if there is no program.
  std::size_t round_size() const {
    std::size_t size = 0;
    for (const auto& entrant : entrants_)
      size = std::max(size, entrant->is_program() ? entrant->batch_size() : 0);
    return size;
  }

  std::vector<Block> next_round(const BlockSource& source) const {
    std::vector<Block> blocks;
    for (std::size_t size = 0; size < round_size(); size += blocks.back().problems.size()) {
      const auto make = source();
      if (!make) break;
      blocks.push_back(prepared((*make)()));
    }
    for (std::size_t s = 0; s < entrants_.size(); ++s) {
      if (entrants_[s]->is_program()) ask_program(*entrants_[s], s, blocks);
    }
    return blocks;
  }

  static BlockSource handing_out(std::vector<Block>& blocks) {
    return [next = blocks.begin(), end = blocks.end()]() mutable -> std::optional<BlockMaker> {
      if (next == end) return std::nullopt;
      return [block = next++] { return std::move(*block); };
    };
  }

  Standings judged(Block& block) const {
    std::vector<Solution> best(block.problems.size());
    solve_all(reference_, block.problems, best);
    for (std::size_t s = 0; s < entrants_.size(); ++s) {
      if (!entrants_[s]->is_program()) block.replies[s] = entrants_[s]->answer(block.problems);
    }
    Standings standings = blank();
    for (std::size_t i = 0; i < best.size(); ++i) {
      const Path optimum = optimum_of(block, i, best[i].path);
      for (std::size_t s = 0; s < entrants_.size(); ++s) score(standings[s], block, s, i, optimum);
    }
    return standings;
  }

  // A bare time proves nothing, so only a path can beat the reference.
  static Path optimum_of(const Block& block, std::size_t i, Path optimum) {
    const Problem& problem = block.problems[i];
    for (const auto& replies : block.replies) {
      const Reply& reply = replies[i];
      const bool sooner =
          reply.kind == Reply::Kind::path && is_slower(problem, optimum.time(), reply.time);
      if (sooner && arrives_exactly(problem, reply.path)) optimum = reply.path;
    }
    return optimum;
  }

  void score(Standing& standing, const Block& block, std::size_t entrant, std::size_t i,
             const Path& optimum) const {
    const Reply& reply = block.replies[entrant][i];
    const Cause cause = judge_reply(block.problems[i], reply, optimum, entrants_[entrant]->table(),
                                    options_.compare.tolerance);
    standing.without_path += reply.kind == Reply::Kind::time ? 1 : 0;
    if (cause == Cause::optimal || cause == Cause::not_asked) {
      ++standing.causes[static_cast<std::size_t>(cause)];
      return;
    }
    const Loss loss{
        block.indices[i],  block.ids.empty() ? "" : block.ids[i],         block.problems[i],
        verdict_of(cause), cause == Cause::invalid_path ? 0 : reply.time, optimum.time()};
    standing.add({cause, loss, reply.message});
  }

  static void add_effort(Standing& standing, const Entrant& entrant) {
    const Effort effort = entrant.effort();
    standing.seconds = effort.seconds_each() * static_cast<double>(report_of(standing).problems());
    standing.starts = effort.starts;
    standing.startup_seconds = effort.startup_seconds * static_cast<double>(effort.starts);
    standing.failure = entrant.failure();
  }

  const Entrants& entrants_;
  TrialOptions options_;
  Solver reference_;
};

Standings compare_on_range(const Entrants& entrants, const TrialOptions& options, IndexRange range,
                           const std::function<Problem(std::uint64_t)>& problem_at) {
  constexpr std::uint64_t block_size = 1000;
  const std::uint64_t count = range.size();
  const auto source = [&]() -> std::optional<BlockMaker> {
    if (range.size() == 0) return std::nullopt;
    const IndexRange part{range.begin, range.begin + std::min(block_size, range.size())};
    range.begin = part.end;
    return [part, &problem_at] {
      Block block;
      for (std::uint64_t i = part.begin; i < part.end; ++i) {
        block.problems.push_back(problem_at(i));
        block.indices.push_back(i);
      }
      block.weight = part.size();
      return block;
    };
  };
  return Trial(entrants, options).run(source, count);
}

Block block_of(std::vector<ProblemRow> rows, Shard shard) {
  Block block;
  for (ProblemRow& row : rows) {
    if (!shard.owns(row.line)) continue;
    if (row.fault) {
      block.faults.push_back(std::move(*row.fault));
    } else {
      block.problems.push_back(row.request.problem);
      block.indices.push_back(row.line);
      block.ids.push_back(std::move(row.id));
    }
  }
  block.weight = CsvReader::chunk_bytes;
  return block;
}

}  // namespace

Standings compare_on_sampler(const Entrants& entrants, const TrialOptions& options) {
  const Sampler& sampler = find_sampler(options.compare.sampler);
  return compare_on_range(entrants, options, options.shard.part_of(options.compare.count),
                          [&](std::uint64_t i) { return sampler.draw(options.compare.seed, i); });
}

Standings compare_on_problems(const Entrants& entrants, std::span<const Problem> problems,
                              const TrialOptions& options) {
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (const Status status = validate(problems[i]); status != Status::ok)
      throw std::invalid_argument(fmt::format("problem {}: {}", i, describe(status)));
  }
  return compare_on_range(entrants, options, options.shard.part_of(problems.size()),
                          [&](std::uint64_t i) { return problems[i]; });
}

Standings compare_on_file(const Entrants& entrants, ProblemReader& reader,
                          const TrialOptions& options,
                          const std::function<void(const RowFault&)>& on_bad_row) {
  const auto source = [&]() -> std::optional<BlockMaker> {
    auto next = reader.next_chunk();
    if (!next) return std::nullopt;
    return
        [&, chunk = std::move(*next)] { return block_of(reader.problems(chunk), options.shard); };
  };
  return Trial(entrants, options).run(source, reader.csv().size(), on_bad_row);
}

}  // namespace trochoid::detail
