// The released functions and types of a comparison.
#include "trochoid/harness/compare.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "harness/tally/comparison.hpp"
#include "harness/tally/summary.hpp"

namespace trochoid {
namespace {

template <class Solvers>
std::vector<SolverReport> reports_on(const Solvers& solvers, const detail::Source& source,
                                     const CompareOptions& options) {
  detail::Entrants entrants;
  for (const auto& solver : solvers) entrants.push_back(detail::make_entrant(solver));
  std::vector<SolverReport> reports;
  std::ranges::transform(run_entrants(entrants, source, {options}).tallies,
                         std::back_inserter(reports), detail::report_of);
  return reports;
}

detail::Source source_of(const CompareOptions& options) {
  return detail::sampled_source(find_sampler(options.sampler), options.seed, options.count, {});
}

using detail::Cause;
using detail::Tally;

// A program may have made or changed a report, so it is printed from what it says.
Tally tally_of(const SolverReport& report) {
  Tally tally{report.solver, report.promise};
  std::ranges::copy(report.verdicts, tally.causes.begin());
  // The finer causes are taken out of the verdicts that stand for them.
  for (const auto& [word, count] : report.findings) {
    const Cause cause = detail::cause_named(word).value_or(Cause::optimal);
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

}  // namespace

std::uint64_t SolverReport::problems() const {
  return std::accumulate(verdicts.begin(), verdicts.end(), std::uint64_t{0});
}

std::uint64_t SolverReport::slower() const {
  return count(Verdict::table_omits_word) + count(Verdict::three_turns_win) +
         count(Verdict::missed_root);
}

bool SolverReport::kept_promise() const { return tally_of(*this).kept_promise(); }

std::vector<SolverReport> compare(std::span<const Solver> solvers, const CompareOptions& options) {
  return reports_on(solvers, source_of(options), options);
}

std::vector<SolverReport> compare(std::span<const Solver> solvers,
                                  std::span<const Problem> problems,
                                  const CompareOptions& options) {
  return reports_on(solvers, detail::listed_source(problems), options);
}

std::vector<SolverReport> compare_any(std::span<const AnySolver> solvers,
                                      const CompareOptions& options) {
  return reports_on(solvers, source_of(options), options);
}

std::vector<SolverReport> compare_any(std::span<const AnySolver> solvers,
                                      std::span<const Problem> problems,
                                      const CompareOptions& options) {
  return reports_on(solvers, detail::listed_source(problems), options);
}

std::string to_string(std::span<const SolverReport> reports) {
  std::vector<detail::Tally> tallies;
  std::ranges::transform(reports, std::back_inserter(tallies), tally_of);
  return comparison_text(tallies);
}

}  // namespace trochoid
