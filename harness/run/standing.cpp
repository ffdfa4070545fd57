#include "harness/run/standing.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace trochoid {
namespace detail {
namespace {

constexpr std::ptrdiff_t worst_kept = 10;

double ratio_of(const Loss& loss) { return loss.time / std::max(loss.best_time, 1e-100); }

// Sorted by cause and then worst first, with at most `worst_kept` of each cause.
void keep_if_among_worst(std::vector<Setback>& worst, Setback setback) {
  const auto rank = [](const Setback& one) {
    const double ratio = ratio_of(one.loss);
    return std::tuple(one.cause, one.cause == Cause::too_fast ? ratio : -ratio, one.loss.index);
  };
  const Cause cause = setback.cause;
  const auto place = std::partition_point(
      worst.begin(), worst.end(), [&](const Setback& kept) { return rank(kept) < rank(setback); });
  worst.insert(place, std::move(setback));
  const auto same = [&](const Setback& kept) { return kept.cause == cause; };
  if (std::count_if(worst.begin(), worst.end(), same) > worst_kept)
    worst.erase(std::find_if(worst.begin(), worst.end(), same) + worst_kept);
}

}  // namespace

void Standing::add(Setback setback) {
  ++causes[static_cast<std::size_t>(setback.cause)];
  worst_ratio = std::max(worst_ratio, ratio_of(setback.loss));
  keep_if_among_worst(worst, std::move(setback));
}

void Standing::add(const Standing& other) {
  for (std::size_t c = 0; c < cause_count; ++c) causes[c] += other.causes[c];
  worst_ratio = std::max(worst_ratio, other.worst_ratio);
  for (const Setback& setback : other.worst) keep_if_among_worst(worst, setback);
  without_path += other.without_path;
  seconds += other.seconds;
  starts += other.starts;
  startup_seconds += other.startup_seconds;
  if (failure.empty()) failure = other.failure;
}

SolverReport report_of(const Standing& standing) {
  SolverReport report{standing.solver,      standing.promise, {},
                      standing.worst_ratio, standing.seconds, {},
                      standing.failure};
  for (std::size_t c = 0; c < cause_count; ++c)
    report.verdicts[static_cast<std::size_t>(verdict_of(static_cast<Cause>(c)))] +=
        standing.causes[c];
  std::vector<Setback> by_verdict;
  for (const auto& [cause, loss, message] : standing.worst) {
    keep_if_among_worst(by_verdict,
                        {cause == Cause::too_fast ? cause : cause_of(loss.verdict), loss});
    if (report.failure.empty() && is_mishap(cause)) report.failure = message;
  }
  for (Setback& setback : by_verdict) report.worst.push_back(std::move(setback.loss));
  return report;
}

Standing standing_of(const SolverReport& report) {
  Standing standing{report.solver, report.promise};
  std::copy(report.verdicts.begin(), report.verdicts.end(), standing.causes.begin());
  // Only a solver without paths has a time for an invalid answer.
  const bool bare_times = std::any_of(
      report.worst.begin(), report.worst.end(),
      [](const Loss& loss) { return loss.verdict == Verdict::invalid_path && loss.time != 0; });
  if (bare_times) {
    std::swap(standing.causes[static_cast<std::size_t>(Cause::invalid_path)],
              standing.causes[static_cast<std::size_t>(Cause::too_fast)]);
  }
  for (const Loss& loss : report.worst) {
    const bool too_fast = bare_times && loss.verdict == Verdict::invalid_path;
    standing.worst.push_back({too_fast ? Cause::too_fast : cause_of(loss.verdict), loss});
  }
  standing.worst_ratio = report.worst_ratio;
  standing.seconds = report.seconds;
  standing.failure = report.failure;
  return standing;
}

}  // namespace detail

std::uint64_t SolverReport::problems() const {
  return std::accumulate(verdicts.begin(), verdicts.end(), std::uint64_t{0});
}

std::uint64_t SolverReport::slower() const {
  return count(Verdict::table_omits_word) + count(Verdict::three_turns_win) +
         count(Verdict::missed_root);
}

bool SolverReport::kept_promise() const {
  for (std::size_t v = 0; v < verdicts.size(); ++v) {
    if (verdicts[v] > 0 && !keeps(promise, static_cast<Verdict>(v))) return false;
  }
  return failure.empty();
}

}  // namespace trochoid
