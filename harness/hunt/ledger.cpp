#include "harness/hunt/ledger.hpp"

#include <algorithm>

#include "harness/files/problem_writer.hpp"

namespace trochoid::detail::hunting {

std::size_t printed_length(const Problem& problem) { return as_flags(problem).size(); }

Ledger::Ledger(Entrant& entrant, const HuntOptions& options)
    : entrant_(entrant), referee_(entrant.promise(), options), features_(options.still_air) {
  totals_.solver = entrant.name();
  totals_.promise = entrant.promise();
  totals_.options = options;
}

SeededChoices Ledger::choices(std::uint64_t item) const {
  // The samplers' own streams lie below 2^48.
  return {totals_.options.seed, ((round_ + 1) << 48U) + item};
}

std::vector<Probe> Ledger::ask(std::span<const Problem> problems, std::uint64_t starts_to_keep) {
  ++round_;
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (validate(problems[i]) == Status::ok) order.push_back(i);
  }
  // A crash takes the rest of its batch with it, so the likely ones go last.
  if (common_to_crashes_ && !common_to_crashes_->empty()) {
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t i) { return !resembles_crashes(problems[i]); });
  }
  std::vector<Problem> batch(order.size());
  std::vector<std::size_t> places(problems.size(), order.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    batch[place] = problems[order[place]];
    places[order[place]] = place;
  }

  const std::vector<Reply> replies = replies_to(batch, starts_to_keep);
  std::vector<Probe> probes = make_in_parallel(problems.size(), [&](std::size_t i) {
    return referee_.rule_on(problems[i], places[i] < batch.size() ? replies[places[i]] : Reply{});
  });
  for (const std::size_t i : order) record(probes[i]);
  return probes;
}

std::vector<Reply> Ledger::replies_to(std::span<const Problem> problems,
                                      std::uint64_t starts_to_keep) {
  if (entrant_.is_program()) {
    const std::uint64_t left = entrant_.starts_left();
    return entrant_.answer(problems, left > starts_to_keep ? left - starts_to_keep : 1);
  }
  // The first round is timed, and threads that wait for a lock would look like a slow solver.
  if (round_ == 1) return entrant_.answer(problems);
  std::vector<Reply> replies(problems.size());
  const auto fill = [&](IndexRange block) {
    std::ranges::move(entrant_.answer(problems.subspan(block.begin, block.size())),
                      std::span(replies).subspan(block.begin).begin());
    return true;
  };
  map_blocks({0, problems.size()}, 128, fill, [](bool) {});
  return replies;
}

bool Ledger::resembles_crashes(const Problem& problem) const {
  const Anatomy parts = anatomy(problem);
  return common_to_crashes_ && std::ranges::all_of(*common_to_crashes_, [&](const Oddity& oddity) {
           return oddity.holds(parts);
         });
}

void Ledger::record(const Probe& probe) {
  ++(probe.answered ? totals_.problems : totals_.unasked);
  if (probe.at_jump) {
    ++totals_.at_jumps;
    std::optional<WrongAnswer>& example = totals_.jump_example;
    if (!example || printed_length(probe.problem) < printed_length(example->problem))
      example = static_cast<const WrongAnswer&>(probe);
  }
  if (!probe.fault) return;
  failures_.push_back(probe);
  if (is_costly(probe.fault)) {
    const Anatomy parts(probe.problem, probe.best);
    if (!common_to_crashes_) common_to_crashes_ = features_.oddities(parts);
    std::erase_if(*common_to_crashes_, [&](const Oddity& oddity) { return !oddity.holds(parts); });
  }
}

}  // namespace trochoid::detail::hunting
