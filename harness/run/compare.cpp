#include "trochoid/harness/compare.hpp"

#include "harness/run/summary.hpp"
#include "harness/run/trial.hpp"

namespace trochoid {
namespace {

template <class Solvers>
detail::Entrants entrants_from(const Solvers& solvers) {
  detail::Entrants entrants;
  for (const auto& solver : solvers) entrants.push_back(detail::make_entrant(solver));
  return entrants;
}

std::vector<SolverReport> reports_from(const detail::Standings& standings) {
  std::vector<SolverReport> reports;
  for (const detail::Standing& standing : standings) reports.push_back(report_of(standing));
  return reports;
}

}  // namespace

std::vector<SolverReport> compare(std::span<const Solver> solvers, const CompareOptions& options) {
  return reports_from(detail::compare_on_sampler(entrants_from(solvers), {options}));
}

std::vector<SolverReport> compare(std::span<const Solver> solvers,
                                  std::span<const Problem> problems,
                                  const CompareOptions& options) {
  return reports_from(detail::compare_on_problems(entrants_from(solvers), problems, {options}));
}

std::vector<SolverReport> compare_any(std::span<const AnySolver> solvers,
                                      const CompareOptions& options) {
  return reports_from(detail::compare_on_sampler(entrants_from(solvers), {options}));
}

std::vector<SolverReport> compare_any(std::span<const AnySolver> solvers,
                                      std::span<const Problem> problems,
                                      const CompareOptions& options) {
  return reports_from(detail::compare_on_problems(entrants_from(solvers), problems, {options}));
}

std::string to_string(std::span<const SolverReport> reports) {
  detail::Standings standings;
  for (const SolverReport& report : reports) standings.push_back(detail::standing_of(report));
  return detail::standings_text(standings);
}

}  // namespace trochoid
