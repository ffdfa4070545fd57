#include "harness/hunt/solver_hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/hunt/diagnose.hpp"
#include "harness/hunt/thresholds.hpp"

namespace trochoid {
namespace detail {
namespace {

using namespace hunting;

constexpr std::uint64_t greatest_hunt = 5'000'000;

std::uint64_t share_of(std::uint64_t count, double share) {
  return static_cast<std::uint64_t>(share * static_cast<double>(count));
}

// Enough to show a solver's speed, and then the count that suits it.
constexpr std::uint64_t timing_count = 1000;

std::uint64_t count_for_its_speed(Examiner& examiner, Search& search, double seconds) {
  Budget& budget = examiner.budget();
  budget.begin_stage(greatest_hunt, 0.1);
  budget.end_stage_within(5);
  search.ask_papers_problems({0, timing_count});
  // A function's threads may wait for a lock, which only the clock on the wall sees through.
  const double each = examiner.entrant().is_program()
                          ? examiner.entrant().effort().seconds_each()
                          : budget.seconds_spent() / static_cast<double>(1 + budget.answered());
  // The hunt's own work takes under 10 microseconds a problem.
  if (seconds > 0)
    return static_cast<std::uint64_t>(std::clamp(search_until * seconds / (each + 1e-5), 2e3, 1e7));
  // In wide steps, so that a solver gets the same count from one run to the next.
  if (each < 2e-4) return full_hunt;
  return each < 5e-3 ? slow_hunt : slow_hunt / 4;
}

// Everyday problems come first, and are the same with the range `everyday` as without it. So what a
// hunt says of them holds for both.
void search_within(Examiner& examiner, Search& search, std::uint64_t count, bool is_timed) {
  Budget& budget = examiner.budget();
  const std::uint64_t least_kept =
      std::min(share_of(count, most_of_the_count_to_explain), problems_for_a_fault);
  std::uint64_t kept = std::clamp(count / one_kept_to_explain_in, least_kept, most_to_explain);
  const auto search_in = [&](const Domain& domain, std::uint64_t problems) {
    const std::uint64_t following = share_of(problems, following_share);
    search.ask_aimed_problems(domain, problems - following);
    // With nothing to explain yet, half of what is kept for that is better spent here.
    if (search.failures().empty()) search.ask_aimed_problems(domain, kept /= 2);
    search.follow_the_answers(domain, following);
  };
  budget.begin_stage(count, everyday_until);
  search.ask_papers_problems({is_timed ? timing_count : 0,
                              std::max(count / one_surveyed_in, is_timed ? timing_count : 0)});
  search.survey(count / one_surveyed_in);
  // Where random problems fail, explaining is worth more than searching.
  if (search.failures().size() > share_of(budget.answered(), common_share))
    kept = std::min(share_of(count, most_of_the_count_to_explain), most_to_explain);
  const std::uint64_t to_search = count - kept - std::min(count - kept, budget.answered());
  search_in(examiner.domain().everyday(), share_of(to_search, everyday_share));
  if (examiner.domain().range.everyday) return;

  budget.begin_stage(count, search_until);
  // A solver whose work grows with the distance would take for ever.
  if (is_timed) budget.end_stage_within(30 + 10 * budget.seconds_spent());
  search_in(examiner.domain(), share_of(to_search, 1 - everyday_share));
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
  Examiner examiner(entrant, options, progress->answered);
  HuntReport report;
  report.solver = entrant.name();
  report.promise = entrant.promise();
  report.options = options;

  examiner.budget().begin_stage(options.count > 0 ? options.count * effort : greatest_hunt,
                                explaining_until);
  const Health health = check_health(examiner);
  if (health.convention) {
    report.faults = {*health.convention};
  } else if (!entrant.is_given_up()) {
    Search search(examiner, health.noise);
    search.ask_plain_problems();
    search.learn(health.easy, Origin::search);
    const std::uint64_t count =
        options.count > 0 ? options.count : count_for_its_speed(examiner, search, options.seconds);
    progress->count = report.options.count = std::min(count * effort, greatest_hunt);
    examiner.show_progress(report.options.count);
    search_within(examiner, search, report.options.count, options.count == 0);
    search.add_totals(report);

    examiner.budget().begin_stage(report.options.count, explaining_until);
    examiner.avoid_crashes(false);
    report.unasked = examiner.unasked();
    diagnose(examiner, search, health, report);
  }
  report.problems = examiner.budget().answered();
  report.starts = entrant.effort().starts;
  report.failure = entrant.failure();
  return report;
}

}  // namespace detail

HuntReport hunt(const AnySolver& solver, const HuntOptions& options) {
  return detail::hunt_entrant(*detail::make_entrant(solver), options);
}

}  // namespace trochoid
