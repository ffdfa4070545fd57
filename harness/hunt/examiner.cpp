#include "harness/hunt/examiner.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "harness/judge/best_flight.hpp"
#include "harness/samplers/range.hpp"
#include "harness/shrink/shrink.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t most_kept_of_a_sort = 10'000;
// Without a limit on its time, a hunt may spend this many starts, or seconds on starting.
constexpr double free_starts = 60;
constexpr double starting_seconds = 120;

Clock::time_point after(Clock::time_point start, double seconds) {
  return start + std::chrono::duration_cast<Clock::duration>(
                     std::chrono::duration<double>(std::min(seconds, 1e9)));
}

}  // namespace

Examiner::Examiner(Entrant& entrant, const HuntOptions& options,
                   std::atomic<std::uint64_t>& answered)
    : entrant_(entrant),
      referee_(entrant.promise(), options),
      features_(options.still_air || options.range.max_wind == 0),
      answered_(answered) {
  check_range(options.range);
  if (!(options.seconds >= 0))
    throw std::invalid_argument("the seconds of a hunt cannot be negative");
  totals_.solver = entrant.name();
  totals_.promise = entrant.promise();
  totals_.options = options;
  begin_stage(1);
}

void Examiner::set_count(std::uint64_t count) {
  totals_.options.count = count;
  progress_.emplace("hunt", count);
}

void Examiner::begin_stage(double share_of_time, double most_seconds, bool studies_crashes) {
  stage_end_ = after(Clock::now(), most_seconds);
  if (options().seconds > 0)
    stage_end_ = std::min(stage_end_, after(started_, 0.92 * share_of_time * options().seconds));
  rationing_.begin_stage(studies_crashes);
}

bool Examiner::may_ask(const Problem& problem) const {
  return validate(problem) == Status::ok && options().range.contains(problem);
}

double Examiner::seconds_each() const {
  // A function's threads may wait for a lock, which only the clock on the wall sees through.
  if (entrant_.is_program()) return entrant_.effort().seconds_each();
  return seconds_since(started_) / static_cast<double>(1 + answered_);
}

std::uint64_t Examiner::problems_left() const {
  if (Clock::now() >= stage_end_ || entrant_.is_given_up()) return 0;
  const std::uint64_t left = options().count - std::min<std::uint64_t>(options().count, answered_);
  if (options().seconds == 0) return left;
  const double in_time = -seconds_since(stage_end_) / (2 * seconds_each() + 1e-5);
  return static_cast<std::uint64_t>(std::clamp(in_time, 0.0, static_cast<double>(left)));
}

double Examiner::rounds_left() const {
  const Effort effort = entrant_.effort();
  const double each = effort.startup_seconds + 1e-6;
  if (options().seconds > 0) return -seconds_since(stage_end_) / each;
  return std::max(free_starts, starting_seconds / each) - static_cast<double>(effort.starts);
}

bool Examiner::is_costly(std::optional<FaultKind> kind) const {
  return entrant_.is_program() && (kind == FaultKind::crash || kind == FaultKind::hang);
}

SeededChoices Examiner::choices(std::uint64_t stream, std::uint64_t item) const {
  // The samplers' own streams lie below 2^48.
  return {options().seed, ((stream + 1) << 48U) + item};
}

std::size_t Examiner::piece_size() const {
  if (!entrant_.is_program())
    return static_cast<std::size_t>(std::clamp(0.02 / seconds_each(), 1.0, 256.0));
  // Small pieces take little memory, and keep the other cores busy.
  const bool starts_quickly = entrant_.effort().startup_seconds < 0.2;
  return starts_quickly ? std::min<std::size_t>(entrant_.batch_size(), 32'000)
                        : entrant_.batch_size();
}

std::vector<Reply> Examiner::answer(std::span<const Problem> problems) {
  return entrant_.is_program() ? rationing_.answer(problems, stage_end_)
                               : replies_of(entrant_, problems, {});
}

std::vector<Probe> Examiner::judge(std::vector<Problem> problems) {
  const auto batch = std::make_shared<const std::vector<Problem>>(std::move(problems));
  const std::vector<Reply> replies = answer(*batch);
  std::vector<Probe> probes;
  probes.reserve(replies.size());
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const bool too_late =
        i % 256 == 0 && options().seconds > 0 && seconds_since(started_) > options().seconds;
    if (too_late) break;
    Probe& probe = probes.emplace_back(referee_.rule_on((*batch)[i], replies[i]));
    if (probe.fault) std::tie(probe.batch, probe.place) = std::pair(batch, i);
  }
  probes.resize(replies.size());
  return probes;
}

void Examiner::ask_in_pieces(std::uint64_t count,
                             const std::function<std::vector<Problem>(IndexRange)>& make,
                             const std::function<void(std::span<Probe>)>& take) {
  if (options().count > 0) count = std::min(count, options().count - answered_);
  std::uint64_t begun = 0;
  const std::size_t size = piece_size();
  const auto next = [&]() -> std::optional<IndexRange> {
    if (begun == count || Clock::now() >= stage_end_) return std::nullopt;
    const std::uint64_t begin = std::exchange(begun, std::min(count, begun + size));
    return IndexRange{begin, begun};
  };
  map_in_order(
      next, [&](IndexRange piece) { return judge(make(piece)); },
      [&](std::vector<Probe> probes) {
        take(probes);
        for (const Probe& probe : probes) record(probe);
        if (progress_) progress_->advance(probes.size());
      });
}

std::vector<Probe> Examiner::ask(std::span<const Problem> problems, bool on_paper) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (may_ask(problems[i])) places.push_back(i);
  }
  const auto make = [&](IndexRange piece) {
    std::vector<Problem> asked;
    for (std::size_t i = piece.begin; i < piece.end; ++i) asked.push_back(problems[places[i]]);
    return asked;
  };
  std::vector<Probe> probes(problems.size());
  auto place = places.begin();
  ask_in_pieces(places.size(), make, [&](std::span<Probe> piece) {
    for (Probe& probe : piece) {
      probe.on_paper = on_paper;
      probes[*place++] = probe;
    }
  });
  return probes;
}

std::vector<std::vector<Probe>> Examiner::ask_each(std::span<const std::vector<Problem>> lists) {
  std::vector<Problem> problems;
  for (const auto& list : lists) problems.insert(problems.end(), list.begin(), list.end());
  const std::vector<Probe> probes = ask(problems);
  std::vector<std::vector<Probe>> answers;
  auto next = probes.begin();
  for (const auto& list : lists) {
    answers.emplace_back(next, next + std::ssize(list));
    next += std::ssize(list);
  }
  return answers;
}

std::vector<Probe> Examiner::ask_in_one_go(const std::vector<Problem>& problems) {
  if (problems.size() > problems_left()) return std::vector<Probe>(problems.size());
  std::vector<Probe> probes = judge(problems);
  for (const Probe& probe : probes) record(probe);
  return probes;
}

void Examiner::record(const Probe& probe) {
  if (!probe.answered) {
    ++totals_.unasked;
    return;
  }
  ++answered_;
  totals_.paper_problems += probe.on_paper ? 1 : 0;
  if (probe.at_jump && ++totals_.at_jumps < most_kept_of_a_sort) {
    std::optional<WrongAnswer>& example = totals_.jump_example;
    if (!example || clutter(probe.problem) < clutter(example->problem))
      example = static_cast<const WrongAnswer&>(probe);
  }
  if (!probe.fault) {
    // Where an arc vanishes, four words do as well.
    const auto [first, middle, last] = probe.best.durations;
    totals_.gave_three_turns |=
        has_three_turns(probe.best.word) && !probe.at_jump && std::min(first, last) > middle / 10;
    return;
  }
  auto& [seen, last_kept] = sorts_[{*probe.fault, Extremes(probe.problem).any(), probe.cleared_by}];
  // Some are still kept after that, so that the later stages of the search have a say.
  if (++seen <= most_kept_of_a_sort || seen % 32 == 0 || probe.on_paper) {
    last_kept = failures_.size();
    failures_.push_back({probe});
  } else {
    ++failures_[last_kept].weight;
  }
}

HuntReport Examiner::totals() const {
  HuntReport report = totals_;
  report.problems = answered_;
  report.starts = entrant_.effort().starts;
  report.failure = entrant_.failure();
  return report;
}

}  // namespace trochoid::detail::hunting
