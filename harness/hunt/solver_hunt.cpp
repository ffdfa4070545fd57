#include "harness/hunt/solver_hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/hunt/conventions.hpp"
#include "harness/hunt/diagnose.hpp"
#include "harness/hunt/evidence.hpp"
#include "harness/hunt/search.hpp"

namespace trochoid {
namespace detail {
namespace {

constexpr std::uint64_t greatest_hunt = 5'000'000;
// Enough to show a solver's speed.
constexpr std::uint64_t timing_count = 1000;

std::uint64_t count_for(double seconds_each, double seconds) {
  // The hunt's own work takes about 10 microseconds a problem.
  if (seconds > 0)
    return static_cast<std::uint64_t>(std::clamp(0.8 * seconds / (seconds_each + 1e-5), 2e3, 1e7));
  // In wide steps, so that a solver gets the same count from one run to the next.
  if (seconds_each < 2e-4) return full_hunt;
  return seconds_each < 5e-3 ? slow_hunt : slow_hunt / 4;
}

}  // namespace

HuntReport hunt_entrant(Entrant& entrant, const HuntOptions& options, std::uint64_t effort,
                        HuntProgress* progress) {
  if (options.count > greatest_hunt / effort) {
    throw std::invalid_argument(fmt::format(
        "a hunt searches at most {} problems; for more, hunt with other seeds", greatest_hunt));
  }
  HuntProgress unwatched;
  if (progress == nullptr) progress = &unwatched;
  hunting::Examiner examiner(entrant, options, progress->answered);
  const hunting::Health health = check_health(examiner);
  if (health.convention || entrant.failure().starts_with("it answered no problem")) {
    HuntReport report = examiner.totals();
    if (health.convention) report.faults = {*health.convention};
    return report;
  }

  const std::uint64_t timed = options.count == 0 ? timing_count : 0;
  examiner.begin_stage(0.1, 5);
  ask_papers_problems(examiner, {0, timed});
  const std::uint64_t count =
      options.count > 0 ? options.count : count_for(examiner.seconds_each(), options.seconds);
  progress->count = std::min(count * effort, greatest_hunt);
  examiner.set_count(progress->count);
  examiner.begin_stage(0.15);
  ask_papers_problems(examiner, {timed, std::max(timed, progress->count / 20)});
  search(examiner);

  std::vector<hunting::Diagnosis> diagnoses = diagnose(examiner, health.easy, health.noise);
  HuntReport report = examiner.totals();
  for (auto& [fault, example] : diagnoses) {
    if (const auto evidence = evidence_for(example, options.tolerance)) {
      fault.evidence = *evidence;
      report.faults.push_back(std::move(fault));
    } else {
      report.unconfirmed += fault.count;
    }
  }
  std::ranges::stable_sort(report.faults, {}, [&](const Fault& fault) {
    // A handful does not tell which cell is the commoner, and cells read best in their order.
    const std::uint64_t on_paper =
        fault.cell && fault.on_paper_problems < 10 ? 0 : fault.on_paper_problems;
    return std::tuple(fault.tier, ~on_paper, fault.cell ? name(*fault.cell) : "b", ~fault.count);
  });
  return report;
}

}  // namespace detail

HuntReport hunt(const AnySolver& solver, const HuntOptions& options) {
  return detail::hunt_entrant(*detail::make_entrant(solver), options);
}

}  // namespace trochoid
