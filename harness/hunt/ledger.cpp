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

SeededChoices Ledger::choices(Stream stream, std::uint64_t item) const {
  // The samplers' own streams lie below 2^48.
  return {totals_.options.seed,
          ((round_ + 1) << 48U) + (static_cast<std::uint64_t>(stream) << 40U) + item};
}

template <class Answer>
std::vector<Probe> Ledger::ask_through(std::span<const Problem> problems, const Answer& answer) {
  ++round_;
  std::vector<Problem> valid;
  std::vector<std::optional<std::size_t>> places(problems.size());
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (validate(problems[i]) != Status::ok) continue;
    places[i] = valid.size();
    valid.push_back(problems[i]);
  }
  const std::vector<Reply> replies = answer(valid);
  std::vector<Probe> probes = make_in_parallel(problems.size(), [&](std::size_t i) {
    const std::optional<std::size_t> place = places[i];
    return referee_.rule_on(problems[i], place ? replies[*place] : Reply{});
  });
  for (std::size_t i = 0; i < probes.size(); ++i) {
    if (places[i]) record(probes[i]);
  }
  return probes;
}

std::vector<Probe> Ledger::ask(std::span<const Problem> problems, std::uint64_t starts_to_keep) {
  return ask_through(problems, [&](std::span<const Problem> valid) {
    return entrant_.is_program() ? rationing_.answer(valid, starts_to_keep)
                                 : function_replies(valid);
  });
}

std::vector<Probe> Ledger::ask_until_spent(std::span<const Problem> problems) {
  return ask_through(problems,
                     [&](std::span<const Problem> valid) { return entrant_.answer(valid); });
}

std::vector<Probe> Ledger::ask_as_paper(std::span<const Problem> problems,
                                        std::uint64_t starts_to_keep) {
  const std::size_t earlier_failures = failures_.size();
  std::vector<Probe> probes = ask(problems, starts_to_keep);
  totals_.paper_problems += std::ranges::count(probes, true, &Probe::answered);
  for (Probe& failure : std::span(failures_).subspan(earlier_failures)) failure.on_paper = true;
  return probes;
}

std::vector<Reply> Ledger::function_replies(std::span<const Problem> problems) {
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

void Ledger::record(const Probe& probe) {
  ++(probe.answered ? totals_.problems : totals_.unasked);
  if (probe.at_jump) {
    ++totals_.at_jumps;
    std::optional<WrongAnswer>& example = totals_.jump_example;
    if (!example || printed_length(probe.problem) < printed_length(example->problem))
      example = static_cast<const WrongAnswer&>(probe);
  }
  if (probe.fault) failures_.push_back(probe);
}

}  // namespace trochoid::detail::hunting
