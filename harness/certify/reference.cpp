#include "harness/certify/reference.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "harness/certify/proof.hpp"
#include "harness/judge/best_flight.hpp"

namespace trochoid::detail {
namespace {

// Enough for all that the judge lets pass as a smooth change of the optimum.
constexpr double allowances_to_spare = 100;

// The judge found nothing sooner, or no flight at all. The bound is on flights that hit the goal.
void put_to_the_proof(Record& record, const Segments& best, double tolerance) {
  Finding& finding = record.finding;
  Request exact = record.request;
  exact.within = 0;
  const Problem& problem = exact.problem;
  const bool refused = finding.cause == Cause::refused;
  const double spare = allowances_to_spare * time_allowance(exact, best, tolerance);
  const double claim = refused ? std::numeric_limits<double>::infinity() : finding.time - spare;
  const Proved proved = prove_up_to(exact, std::max(claim, 0.0));
  const double slack = certified_tolerance * (finding.time + problem.radius / problem.airspeed);
  if (proved.lower_bound + slack >= claim) return;
  finding.cause = Cause::unsettled;
  if (!proved.saw_sooner) return;
  finding.cause = refused ? Cause::unsolved : Cause::slower;
  finding.best.reset();
  finding.best_time = finding.least_time = proved.lower_bound;
}

}  // namespace

Reference::Reference(std::string_view solver) : solver_(find_solver(solver)) {
  if (solver_.promise != Promise::optimal)
    throw std::invalid_argument(solver_.name +
                                " is not always optimal, so it cannot be the reference");
}

std::vector<Segments> Reference::best_flights(std::span<const Record> records) const {
  std::vector<Segments> flights(records.size());
  std::vector<std::size_t> places;
  std::vector<Problem> problems;
  places.reserve(records.size());
  problems.reserve(records.size());
  for (std::size_t i = 0; i < records.size(); ++i) {
    if (records[i].fault) continue;
    if (is_papers_problem(records[i].request)) {
      places.push_back(i);
      problems.push_back(records[i].problem());
    } else {
      flights[i] = best_flight(records[i].request);
    }
  }
  std::vector<Solution> solutions(problems.size());
  solve_all(solver_, problems, solutions);
  for (std::size_t i = 0; i < places.size(); ++i) flights[places[i]] = solutions[i];
  return flights;
}

void Reference::judge(Record& record, const Segments& best, const Rules& rules) const {
  if (record.fault) {
    record.finding.cause = cause_without_a_problem(record.reply);
    return;
  }
  record.finding = judge_reply(record.request, record.reply, best, rules);
  const bool passed =
      record.finding.cause == Cause::optimal || record.finding.cause == Cause::refused;
  if (!solver_.solve_request && passed && !is_papers_problem(record.request))
    put_to_the_proof(record, best, rules.tolerance);
}

void Reference::judge(std::span<Record> records, const Rules& rules) const {
  const std::vector<Segments> best = best_flights(records);
  for (std::size_t i = 0; i < records.size(); ++i) judge(records[i], best[i], rules);
}

}  // namespace trochoid::detail
