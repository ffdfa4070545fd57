#include "harness/tally/tally.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "harness/judge/judge.hpp"

namespace trochoid::detail {
namespace {

constexpr std::ptrdiff_t worst_kept = 10;

constexpr double least_delay = 1e-10;
constexpr double bins_in_a_decade = 4;

Cause cause_of(const Record& record) { return record.finding.cause; }

// By cause, and then the worst first.
std::tuple<Cause, double, std::uint64_t> rank_of(const Record& record) {
  const double ratio = ratio_of(record.finding);
  return {cause_of(record), cause_of(record) == Cause::too_fast ? ratio : -ratio, record.index};
}

// Null if it is not among the worst.
Record* insert_among(Records& worst, const Record& record) {
  const auto first = std::ranges::lower_bound(worst, cause_of(record), {}, cause_of);
  const auto last = std::ranges::upper_bound(worst, cause_of(record), {}, cause_of);
  const auto place =
      std::ranges::lower_bound(first, last, rank_of(record), {}, rank_of) - worst.begin();
  if (place - (first - worst.begin()) >= worst_kept) return nullptr;
  if (last - first >= worst_kept) worst.erase(last - 1);
  return &*worst.insert(worst.begin() + place, record);
}

}  // namespace

double least_delay_in(std::size_t bin) {
  return least_delay * std::pow(10.0, static_cast<double>(bin) / bins_in_a_decade);
}

double ratio_of(const Finding& finding) {
  if (finding.least_time > 0) return finding.time / finding.least_time;
  return finding.time == 0 ? 0 : finding.time * std::numeric_limits<double>::infinity();
}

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

std::uint64_t Tally::slower() const {
  return count(Cause::table_omits_word) + count(Cause::three_turns_win) + count(Cause::slower);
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

std::uint64_t Tally::faults() const {
  std::uint64_t sum = 0;
  for (const CauseRow& row : all_causes())
    sum += is_fault(row.cause, promise) ? count(row.cause) : 0;
  return sum;
}

std::string Tally::first_failure() const {
  if (!failure.empty()) return failure;
  const auto mishap = std::ranges::find_if(worst, is_mishap, cause_of);
  return mishap == worst.end() ? "" : mishap->reply.message;
}

void Tally::count_in(const Record& judged) {
  ++count(judged.finding.cause);
  if (judged.fault) return;
  without_path += judged.reply.is_bare_number() && !is_mishap(judged.finding.cause) ? 1 : 0;
  untimed += judged.reply.kind == Reply::Kind::untimed_waypoints ? 1 : 0;
}

void Tally::count_word_and_delay(const Finding& finding) {
  ++words[finding.flown ? static_cast<std::size_t>(finding.flown->word) : all_words.size()];
  if (row_of(finding.cause).reason != Certificate::Reason::slower) return;
  const double bin = bins_in_a_decade * std::log10((ratio_of(finding) - 1) / least_delay);
  ++delays[bin > 0 ? static_cast<std::size_t>(std::min(bin, static_cast<double>(delays.size() - 1)))
                   : 0];
}

void Tally::keep_if_among_worst(const Record& judged, double tolerance) {
  if (is_unremarkable(judged.finding.cause)) return;
  if (row_of(judged.finding.cause).reason == Certificate::Reason::slower)
    worst_ratio = std::max(worst_ratio, ratio_of(judged.finding));
  if (Record* kept = insert_among(worst, judged))
    kept->reply = {.message = remark_on(judged, tolerance)};
}

void Tally::keep_uncertified(std::uint64_t index, std::string row) {
  uncertified.emplace(index, std::move(row));
  if (uncertified.size() > most_rows_kept) uncertified.erase(std::prev(uncertified.end()));
}

void Tally::add(const Tally& other) {
  std::ranges::transform(causes, other.causes, causes.begin(), std::plus());
  std::ranges::transform(words, other.words, words.begin(), std::plus());
  std::ranges::transform(delays, other.delays, delays.begin(), std::plus());
  without_path += other.without_path;
  untimed += other.untimed;
  worst_ratio = std::max(worst_ratio, other.worst_ratio);
  for (const Record& record : other.worst) insert_among(worst, record);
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
  SolverReport report{tally.name,
                      tally.promise,
                      {},
                      tally.worst_ratio,
                      tally.seconds,
                      {},
                      tally.first_failure(),
                      tally.findings()};
  for (std::size_t v = 0; v < report.verdicts.size(); ++v)
    report.verdicts[v] = tally.count(static_cast<Verdict>(v));
  Records by_verdict;
  for (Record record : tally.worst) {
    Cause& cause = record.finding.cause;
    if (cause != Cause::too_fast) cause = static_cast<Cause>(verdict_of(cause));
    if (cause != Cause::optimal) insert_among(by_verdict, record);
  }
  for (const Record& record : by_verdict) {
    const Finding& finding = record.finding;
    report.worst.push_back({record.index, record.id, record.problem(), verdict_of(finding.cause),
                            finding.time, finding.least_time});
  }
  return report;
}

}  // namespace trochoid::detail
