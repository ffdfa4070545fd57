#include "harness/hunt/solver_hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/core/hard.hpp"
#include "harness/core/progress.hpp"
#include "harness/hunt/borders.hpp"
#include "harness/hunt/climb.hpp"
#include "harness/hunt/confirm.hpp"
#include "harness/hunt/diagnose.hpp"
#include "harness/hunt/plainest.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/harness/certify.hpp"
#include "trochoid/harness/sampler.hpp"

namespace trochoid {
namespace detail {
namespace hunting {
namespace {

constexpr std::uint64_t greatest_hunt = 5'000'000;
constexpr int closing_rounds = 8;
constexpr int example_rounds = 6;
// The search leaves these for telling what it found.
constexpr std::uint64_t explaining_starts = 10;

// In wide steps, so that a solver gets the same count from one run to the next.
std::uint64_t count_for(double seconds_each) {
  if (seconds_each < 2e-4) return full_hunt;
  return seconds_each < 5e-3 ? slow_hunt : slow_hunt / 10;
}

// Nothing if the example does not stand up.
std::optional<std::string> confirm_example(const Probe& probe, double tolerance) {
  const Problem& problem = probe.problem;
  const auto flown = [](std::string_view path, const Arrival& arrival) {
    return fmt::format("in 50-digit arithmetic {} ends {:.2g} m and {:.2g} rad from the goal", path,
                       arrival.position_error, arrival.heading_error);
  };
  if (probe.fault == FaultKind::invalid_path && probe.path) {
    const Arrival arrival = fly_precisely(problem, *probe.path, tolerance);
    if (arrival.reached) return std::nullopt;
    return std::isfinite(arrival.position_error) ? flown("its path", arrival)
                                                 : "a duration is negative or not a finite number";
  }
  if (probe.fault == FaultKind::too_fast) {
    const double bound = certify(problem, {Status::ok, probe.best}).lower_bound;
    if (probe.time < bound)
      return fmt::format("a certificate proves that no flight takes under {:.10g} s", bound);
    if (!is_slower(problem, solve_exhaustive(problem).path.time(), probe.time.value_or(0),
                   tolerance))
      return std::nullopt;
    return "the exhaustive solver finds nothing as fast, though no certificate proves it";
  }
  if (!probe.message.empty()) return probe.message;
  const Arrival arrival = fly_precisely(problem, probe.best, default_tolerance);
  return arrival.reached ? std::optional(flown("the best path", arrival)) : std::nullopt;
}

class SolverHunt {
 public:
  SolverHunt(Entrant& entrant, const HuntOptions& options, std::uint64_t effort)
      : entrant_(entrant), options_(options), effort_(effort), ledger_(entrant, options) {}

  HuntReport run() {
    entrant_.limit_starts(most_hunt_starts);
    ask_paper_problems(0, pilot_count);
    if (options_.count == 0) options_.count = count_for(entrant_.effort().seconds_each());
    options_.count = std::min(options_.count * effort_, greatest_hunt);
    // A solver that answers nothing has no faults to tell apart.
    if (entrant_.failure().starts_with("it answered no problem")) return report_of({});
    search();
    return explain();
  }

 private:
  std::size_t percent(std::size_t share) const { return options_.count * share / 100; }

  void search() {
    Progress progress("hunt", options_.count);
    const auto ask = [&](std::span<const Problem> problems) {
      std::vector<Probe> probes = ledger_.ask(problems, explaining_starts);
      climb_.learn(probes);
      progress.advance(problems.size());
      return probes;
    };
    // A small round comes first, since a crash is cheaper to find in it.
    ask(hard_problems(0, percent(4)));
    ask_paper_problems(pilot_count, std::max(percent(8), pilot_count));
    progress.advance(percent(8));
    ask(hard_problems(percent(4), percent(42)));
    std::vector<Problem> problems = across_true_borders(ledger_, percent(16), options_.still_air);
    std::ranges::move(hardened_problems(percent(14)), std::back_inserter(problems));
    ask(problems);

    OwnBorders borders(ledger_, percent(10) / closing_rounds, options_.still_air);
    for (int round = 0; round < closing_rounds && ledger_.starts_left() > explaining_starts;
         ++round) {
      problems = borders.propose();
      std::ranges::move(climb_.propose(percent(10) / closing_rounds), std::back_inserter(problems));
      borders.narrow(ask(problems));
    }
  }

  void ask_paper_problems(std::size_t begin, std::size_t end) {
    const Sampler& sampler = find_sampler(options_.still_air ? "still" : "curvature");
    const auto draw = [&](std::size_t i) { return sampler.draw(options_.seed, begin + i); };
    const auto probes = ledger_.ask(make_in_parallel(end - begin, draw), explaining_starts);
    climb_.learn(probes);
    for (const Probe& probe : probes) {
      paper_problems_ += probe.answered ? 1 : 0;
      if (probe.fault) paper_failures_.push_back(probe);
    }
  }

  std::vector<Problem> hard_problems(std::size_t begin, std::size_t end) const {
    return make_in_parallel(end - begin, [&](std::size_t i) {
      SeededChoices choices(options_.seed, begin + i);
      return hard_problem(choices, options_.still_air);
    });
  }

  // Knowing the best path, these reach combinations that the sampler cannot aim at.
  std::vector<Problem> hardened_problems(std::size_t count) const {
    return make_in_parallel(count, [&](std::size_t item) {
      SeededChoices choices = ledger_.choices(item);
      Problem problem = hard_problem(choices, options_.still_air);
      for (int steps = 1 + choices.index(3); steps > 0; --steps) {
        const Problem harder = ledger_.features().made_hard(ledger_.anatomy(problem), choices);
        if (validate(harder) == Status::ok) problem = harder;
      }
      return problem;
    });
  }

  HuntReport explain() {
    const std::size_t count = std::clamp<std::size_t>(percent(2), 1000, 10'000);
    const std::vector<Family> families = diagnose(ledger_, count, example_rounds / 2);
    const auto examples = plainest_examples(ledger_, families, count, example_rounds);
    std::vector<Fault> faults;
    const auto add = [&](const Family& family, const Probe& example) {
      if (const auto evidence = confirm_example(example, options_.tolerance)) {
        faults.push_back(fault_of(family, example, *evidence));
      } else {
        unconfirmed_ += family.members.size();
      }
    };
    for (std::size_t i = 0; i < families.size(); ++i) add(families[i], examples[i]);
    // The starts that are left go into an example, and any crash on the way narrows the needs.
    for (const FaultKind kind : {FaultKind::crash, FaultKind::hang}) {
      const Family any{.kind = kind, .members = failures_of(kind)};
      if (!ledger_.is_costly(kind) || any.members.empty()) continue;
      const Probe example = plainest_examples(ledger_, {&any, 1}, count, example_rounds).front();
      add(family_of(ledger_.features(), failures_of(kind)), example);
    }
    return report_of(std::move(faults));
  }

  std::vector<Probe> failures_of(FaultKind kind) const {
    std::vector<Probe> probes;
    std::ranges::copy_if(ledger_.failures(), std::back_inserter(probes),
                         [&](const Probe& probe) { return probe.fault == kind; });
    return probes;
  }

  Fault fault_of(const Family& family, const Probe& example, const std::string& evidence) {
    Fault fault;
    fault.kind = family.kind;
    if (family.territories.size() == 1) fault.cell = family.territories[0].cell;
    fault.example = fault.worst = static_cast<const WrongAnswer&>(example);
    fault.evidence = evidence;
    fault.count = family.members.size();
    std::vector<Anatomy> problems{{example.problem, example.best}};
    for (const Probe& member : family.members) {
      problems.emplace_back(member.problem, member.best);
      if (member.path) fault.given_words.insert(member.path->word);
      fault.best_words.insert(member.best.word);
      if (member.cost > fault.worst.cost) fault.worst = static_cast<const WrongAnswer&>(member);
    }
    fault.needs = describe_needs(family.needs, ledger_.features(), problems);
    if (family.is_near_tie()) fault.needs.insert(fault.needs.begin(), "two paths that nearly tie");
    fault.resolved = !family.unresolved;
    fault.on_paper_problems =
        std::erase_if(paper_failures_, [&](const Probe& probe) { return family.admits(probe); });
    return fault;
  }

  HuntReport report_of(std::vector<Fault> faults) const {
    HuntReport report = ledger_.totals();
    report.options = options_;
    report.faults = std::move(faults);
    std::ranges::stable_sort(report.faults, {}, [](const Fault& fault) {
      return std::pair(fault.kind, fault.cell ? name(*fault.cell) : "");
    });
    report.unconfirmed = unconfirmed_;
    report.paper_problems = paper_problems_;
    report.starts = entrant_.effort().starts;
    report.failure = entrant_.failure();
    return report;
  }

  Entrant& entrant_;
  HuntOptions options_;
  std::uint64_t effort_;
  Ledger ledger_;
  Climb climb_{ledger_};
  std::uint64_t paper_problems_ = 0;
  std::uint64_t unconfirmed_ = 0;
  std::vector<Probe> paper_failures_;
};

}  // namespace
}  // namespace hunting

HuntReport hunt_entrant(Entrant& entrant, const HuntOptions& options, std::uint64_t effort) {
  if (options.count > hunting::greatest_hunt / effort) {
    throw std::invalid_argument(
        fmt::format("a hunt searches at most {} problems; for more, hunt with other seeds",
                    hunting::greatest_hunt));
  }
  return hunting::SolverHunt(entrant, options, effort).run();
}

}  // namespace detail

HuntReport hunt(const AnySolver& solver, const HuntOptions& options) {
  return detail::hunt_entrant(*detail::make_entrant(solver), options);
}

}  // namespace trochoid
