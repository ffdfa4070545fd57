#include "harness/tally/comparison.hpp"

#include <algorithm>
#include <deque>

#include "harness/certify/reference.hpp"
#include "harness/judge/allowed_miss.hpp"
#include "harness/samplers/range.hpp"

namespace trochoid::detail {
namespace {

// The problems of a block that can be asked.
struct PosedBlock {
  /// The same requests for each entrant. Programs have answered already.
  std::vector<Records> records;
  std::vector<RowFault> bad_rows = {};
  std::uint64_t out_of_range = 0;
  std::uint64_t weight = 0;
};

PosedBlock posed(Block block, const Entrants& entrants, const ComparisonOptions& options) {
  PosedBlock posed{.records = std::vector<Records>(entrants.size()), .weight = block.weight};
  const Range& range = options.compare.range;
  for (Record& record : block.records) {
    if (options.still_air) record.request.problem.wind = {};
    if (record.fault) posed.bad_rows.push_back(*record.fault);
  }
  const Promise promise = std::ranges::count(entrants, Promise::best_of_four, &Entrant::promise) > 0
                              ? Promise::best_of_four
                              : Promise::optimal;
  const auto is_left_out = [&, is_limited = range != Range{}](const Record& record) {
    return record.fault || (is_limited && !is_within(range, record.problem(), promise));
  };
  posed.out_of_range = std::erase_if(block.records, is_left_out) - posed.bad_rows.size();
  std::fill_n(posed.records.begin(), entrants.size() - 1, block.records);
  posed.records.back() = std::move(block.records);
  return posed;
}

// Gathers blocks until each program has a batch, and asks it while hardly anything else runs, so
// that its time is its own.
class ProgramRounds {
 public:
  ProgramRounds(const Entrants& entrants, SourceOf<PosedBlock> source)
      : entrants_(entrants), source_(std::move(source)) {}

  std::optional<SourceOf<PosedBlock>::Maker> operator()() {
    if (ready_.empty()) ask_a_round();
    if (ready_.empty()) return std::nullopt;
    auto maker = [block = std::move(ready_.front())]() mutable { return std::move(block); };
    ready_.pop_front();
    return maker;
  }

 private:
  void ask_a_round() {
    std::size_t wanted = 0;
    for (const auto& entrant : entrants_) wanted = std::max(wanted, entrant->batch_size());
    std::size_t count = 0;
    while (count < wanted) {
      const auto make = source_.next();
      if (!make) break;
      count += ready_.emplace_back((*make)()).records.front().size();
    }
    for (std::size_t e = 0; e < entrants_.size(); ++e) {
      if (!entrants_[e]->is_program()) continue;
      Records batch;
      batch.reserve(count);
      for (const PosedBlock& block : ready_) {
        for (const Record& record : block.records[e]) batch.push_back({record.request});
      }
      entrants_[e]->answer(batch, {});
      auto answered = batch.begin();
      for (PosedBlock& block : ready_) {
        for (Record& record : block.records[e]) record.reply = std::move(answered++->reply);
      }
    }
  }

  const Entrants& entrants_;
  SourceOf<PosedBlock> source_;
  std::deque<PosedBlock> ready_;
};

SourceOf<PosedBlock> posed_to(const Entrants& entrants, const Source& source,
                              const ComparisonOptions& options) {
  const auto next = [&]() -> std::optional<SourceOf<PosedBlock>::Maker> {
    auto make = source.next();
    if (!make) return std::nullopt;
    return [&, block = std::move(*make)] { return posed(block(), entrants, options); };
  };
  if (std::ranges::none_of(entrants, &Entrant::is_program)) return {next, source.weight};
  return {ProgramRounds(entrants, {next, source.weight}), source.weight};
}

// An entrant's path that surely arrives sooner than the reference's takes its place.
void improve(Segments& best, const Record& record) {
  const Reply& reply = record.reply;
  if (reply.kind == Reply::Kind::path && reply.segments.time() < best.time() &&
      is_papers_problem(record.request) &&
      is_slower(record.problem(), best.time(), reply.segments.time()) && reply.segments.as_path() &&
      ends_exactly(record.request, reply.segments, 0))
    best = reply.segments;
}

std::vector<Tally> blank_tallies(const Entrants& entrants) {
  std::vector<Tally> tallies;
  for (const auto& entrant : entrants) tallies.push_back({entrant->name(), entrant->promise()});
  return tallies;
}

std::vector<Tally> judged(std::vector<Records>& records, const Entrants& entrants,
                          const Reference& reference, const ComparisonOptions& options) {
  const double tolerance = options.compare.tolerance;
  std::vector<Segments> best = reference.best_flights(records.front());
  for (std::size_t e = 0; e < entrants.size(); ++e) {
    if (!entrants[e]->is_program()) entrants[e]->answer(records[e], {});
    for (std::size_t i = 0; i < best.size(); ++i) improve(best[i], records[e][i]);
  }
  std::vector<Tally> tallies = blank_tallies(entrants);
  for (std::size_t e = 0; e < entrants.size(); ++e) {
    const Rules rules = entrants[e]->rules(tolerance);
    for (std::size_t i = 0; i < best.size(); ++i) {
      reference.judge(records[e][i], best[i], rules);
      tallies[e].count_in(records[e][i]);
      tallies[e].count_word_and_delay(records[e][i].finding);
      tallies[e].keep_if_among_worst(records[e][i], tolerance);
      if (options.on_record) options.on_record(records[e][i]);
    }
  }
  return tallies;
}

std::vector<Problem> answered_by_all(const std::vector<Records>& records) {
  std::vector<Problem> problems;
  for (std::size_t i = 0; i < records.front().size(); ++i) {
    const auto failed = [i](const Records& each) {
      return each[i].reply.kind == Reply::Kind::crash || each[i].reply.kind == Reply::Kind::hang;
    };
    if (is_papers_problem(records.front()[i].request) && std::ranges::none_of(records, failed))
      problems.push_back(records.front()[i].problem());
  }
  return problems;
}

void add_effort(Tally& tally, const Entrant& entrant) {
  const Effort effort = entrant.effort();
  tally.seconds = effort.seconds_each() * static_cast<double>(tally.problems());
  tally.starts = effort.starts;
  tally.startup_seconds = effort.startup_seconds * static_cast<double>(effort.starts);
  tally.failure = entrant.failure();
}

}  // namespace

Results run_entrants(const Entrants& entrants, const Source& source,
                     const ComparisonOptions& options) {
  const Reference reference(options.compare.reference);
  check_range(options.compare.range);
  Results total{.tallies = blank_tallies(entrants)};
  if (entrants.empty()) return total;
  std::vector<Problem>& kept = total.answered.emplace_back();
  fold(
      "compare", posed_to(entrants, source, options),
      [&](PosedBlock& block) {
        Results part{.tallies = judged(block.records, entrants, reference, options),
                     .bad_rows = block.bad_rows.size(),
                     .out_of_range = block.out_of_range};
        if (options.problems_kept > 0) part.answered = {answered_by_all(block.records)};
        return std::pair(std::move(part), std::move(block.bad_rows));
      },
      [&](const std::pair<Results, std::vector<RowFault>>& part) {
        total.add(part.first);
        std::ranges::for_each(part.second, options.on_bad_row);
        if (kept.size() < options.problems_kept)
          std::ranges::copy(part.first.answered.front(), std::back_inserter(kept));
      });
  kept.resize(std::min(kept.size(), options.problems_kept));
  for (std::size_t e = 0; e < entrants.size(); ++e) add_effort(total.tallies[e], *entrants[e]);
  return total;
}

Results run_on_samplers(const Enter& enter, std::span<const std::string> samplers, Shard shard,
                        const ComparisonOptions& options) {
  Results all;
  for (const std::string& sampler : samplers) {
    const CompareOptions& drawn = options.compare;
    Results part = run_entrants(
        enter(), sampled_source(find_sampler(sampler), drawn.seed, drawn.count, shard), options);
    for (Tally& tally : part.tallies) {
      if (samplers.size() > 1) tally.sampler = sampler;
      all.tallies.push_back(std::move(tally));
    }
    all.out_of_range += part.out_of_range;
    std::ranges::move(part.answered, std::back_inserter(all.answered));
  }
  return all;
}

}  // namespace trochoid::detail
