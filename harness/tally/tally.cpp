#include "harness/tally/tally.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

namespace trochoid {
namespace detail {
namespace {

double ratio_of(const Setback& setback) {
  if (setback.best_time > 0) return setback.time / setback.best_time;
  return setback.time == 0 ? 0 : setback.time * std::numeric_limits<double>::infinity();
}

// Sorted by cause and then worst first.
void keep_if_among_worst(std::vector<Setback>& worst, Setback setback) {
  constexpr std::ptrdiff_t kept = 10;
  const auto rank = [](const Setback& one) {
    const double ratio = ratio_of(one);
    return std::tuple(one.cause, one.cause == Cause::too_fast ? ratio : -ratio, one.index);
  };
  const Cause cause = setback.cause;
  const auto place = std::ranges::lower_bound(worst, rank(setback), {}, rank);
  worst.insert(place, std::move(setback));
  if (std::ranges::count(worst, cause, &Setback::cause) > kept)
    worst.erase(std::ranges::find(worst, cause, &Setback::cause) + kept);
}

}  // namespace

std::uint64_t Tally::count(Verdict verdict) const {
  std::uint64_t sum = 0;
  for (const CauseRow& row : all_causes()) sum += row.verdict == verdict ? count(row.cause) : 0;
  return sum;
}

std::uint64_t Tally::count(Certificate::Reason reason) const {
  const auto found = reasons.find(std::string(trochoid::name(reason)));
  return found == reasons.end() ? 0 : found->second;
}

std::uint64_t Tally::problems() const {
  return std::accumulate(causes.begin(), causes.end(), std::uint64_t{0});
}

std::uint64_t Tally::certified() const {
  return count(Certificate::Reason::optimal) + count(Certificate::Reason::unreachable);
}

std::map<std::string, std::uint64_t> Tally::findings() const {
  std::map<std::string, std::uint64_t> counts;
  for (const CauseRow& row : all_causes()) {
    if (count(row.cause) > 0) counts[std::string(row.name)] += count(row.cause);
  }
  return counts;
}

bool Tally::kept_promise() const {
  return failure.empty() && std::ranges::none_of(all_causes(), [&](const CauseRow& row) {
           return count(row.cause) > 0 && is_fault(row.cause, promise);
         });
}

void Tally::add(Setback setback) {
  ++count(setback.cause);
  if (row_of(setback.cause).reason == Certificate::Reason::slower)
    worst_ratio = std::max(worst_ratio, ratio_of(setback));
  keep_if_among_worst(worst, std::move(setback));
}

void Tally::keep_uncertified(std::uint64_t index, std::string row) {
  uncertified.emplace(index, std::move(row));
  if (uncertified.size() > most_rows_kept) uncertified.erase(std::prev(uncertified.end()));
}

void Tally::add(const Tally& other) {
  for (std::size_t c = 0; c < cause_count; ++c) causes[c] += other.causes[c];
  without_path += other.without_path;
  worst_ratio = std::max(worst_ratio, other.worst_ratio);
  for (const Setback& setback : other.worst) keep_if_among_worst(worst, setback);
  seconds += other.seconds;
  starts += other.starts;
  startup_seconds += other.startup_seconds;
  if (failure.empty()) failure = other.failure;
  for (const auto& [reason, rows] : other.reasons) reasons[reason] += rows;
  for (const auto& [index, row] : other.uncertified) keep_uncertified(index, row);
}

void Results::add(const Results& other) {
  if (tallies.empty()) {
    *this = other;
    return;
  }
  for (std::size_t i = 0; i < tallies.size(); ++i) tallies[i].add(other.tallies.at(i));
  bad_rows += other.bad_rows;
  out_of_range += other.out_of_range;
}

SolverReport report_of(const Tally& tally) {
  SolverReport report{tally.name,    tally.promise,   {}, tally.worst_ratio, tally.seconds, {},
                      tally.failure, tally.findings()};
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    report.verdicts[v] = tally.count(static_cast<Verdict>(v));
  std::vector<Setback> by_verdict;
  for (Setback setback : tally.worst) {
    if (report.failure.empty() && is_mishap(setback.cause)) report.failure = setback.message;
    if (setback.cause != Cause::too_fast)
      setback.cause = static_cast<Cause>(verdict_of(setback.cause));
    if (setback.cause != Cause::optimal) keep_if_among_worst(by_verdict, std::move(setback));
  }
  for (const auto& [cause, index, id, request, time, best_time, message] : by_verdict)
    report.worst.push_back({index, id, request.problem, verdict_of(cause), time, best_time});
  return report;
}

Tally tally_of(const SolverReport& report) {
  Tally tally{report.solver, report.promise};
  std::ranges::copy(report.verdicts, tally.causes.begin());
  // The finer causes are taken out of the verdicts that stand for them.
  for (const auto& [word, count] : report.findings) {
    const Cause cause = cause_named(word).value_or(Cause::optimal);
    std::uint64_t& coarse = tally.count(static_cast<Cause>(verdict_of(cause)));
    const std::uint64_t moved = std::min(count, coarse);
    coarse -= moved;
    tally.count(cause) += moved;
  }
  tally.worst_ratio = report.worst_ratio;
  tally.seconds = report.seconds;
  tally.failure = report.failure;
  return tally;
}

}  // namespace detail

std::uint64_t SolverReport::problems() const {
  return std::accumulate(verdicts.begin(), verdicts.end(), std::uint64_t{0});
}

std::uint64_t SolverReport::slower() const {
  return count(Verdict::table_omits_word) + count(Verdict::three_turns_win) +
         count(Verdict::missed_root);
}

bool SolverReport::kept_promise() const { return detail::tally_of(*this).kept_promise(); }

}  // namespace trochoid
