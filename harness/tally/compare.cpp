#include "trochoid/harness/compare.hpp"

#include <algorithm>
#include <iterator>

#include "harness/tally/summary.hpp"
#include "harness/tally/trial.hpp"

namespace trochoid {
namespace {

template <class Solvers>
std::vector<SolverReport> reports_on(const Solvers& solvers, const detail::Source& source,
                                     const CompareOptions& options) {
  detail::Entrants entrants;
  for (const auto& solver : solvers) entrants.push_back(detail::make_entrant(solver));
  std::vector<SolverReport> reports;
  std::ranges::transform(run_trial(entrants, source, {options}).tallies,
                         std::back_inserter(reports), detail::report_of);
  return reports;
}

detail::Source source_of(const CompareOptions& options) {
  return detail::sampled_source(find_sampler(options.sampler), options.seed, options.count, {});
}

}  // namespace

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
  std::ranges::transform(reports, std::back_inserter(tallies), detail::tally_of);
  return comparison_text(tallies);
}

}  // namespace trochoid
