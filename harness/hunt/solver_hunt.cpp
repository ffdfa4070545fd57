#include "harness/hunt/solver_hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/core/progress.hpp"
#include "harness/hunt/aims.hpp"
#include "harness/hunt/borders.hpp"
#include "harness/hunt/climb.hpp"
#include "harness/hunt/diagnose.hpp"
#include "harness/hunt/evidence.hpp"
#include "harness/hunt/plainest.hpp"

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

class SolverHunt {
 public:
  SolverHunt(Entrant& entrant, const HuntOptions& options, std::uint64_t effort)
      : entrant_(entrant), options_(options), effort_(effort), ledger_(entrant, options) {}

  HuntReport run() {
    entrant_.limit_starts(most_hunt_starts);
    climb_.learn(
        ledger_.ask_as_paper(paper_problems(options_, {0, pilot_count}), explaining_starts));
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
    const auto ask_together = [&](std::initializer_list<std::vector<Problem>> parts) {
      std::vector<Problem> problems;
      for (const auto& part : parts) problems.insert(problems.end(), part.begin(), part.end());
      return ask(problems);
    };
    const std::size_t opening = std::min(opening_count, percent(10));
    ask(hard_problems(options_, {0, opening}));
    const IndexRange rest_of_paper{pilot_count, std::max(percent(5), pilot_count)};
    climb_.learn(ledger_.ask_as_paper(paper_problems(options_, rest_of_paper), explaining_starts));
    progress.advance(percent(5));
    ask_together({hard_problems(options_, {opening, percent(27)}),
                  near_problems(ledger_, percent(14)), typed_problems(ledger_, percent(3))});
    ask_together({across_true_borders(ledger_, percent(11)),
                  across_round_numbers(ledger_, percent(15)),
                  hardened_problems(ledger_, percent(14))});

    OwnBorders borders(ledger_, percent(5) / closing_rounds);
    for (int round = 0; round < closing_rounds && ledger_.starts_left() > explaining_starts;
         ++round) {
      borders.narrow(
          ask_together({borders.propose(), climb_.propose(percent(6) / closing_rounds)}));
    }
  }

  HuntReport explain() {
    const std::size_t count = std::clamp<std::size_t>(percent(2), 1000, 10'000);
    const std::vector<Family> families = diagnose(ledger_, count, example_rounds / 2);
    const auto examples = plainest_examples(ledger_, families, count, example_rounds);
    std::vector<Fault> faults;
    const auto add = [&](const Family& family, const Probe& example, bool repeatable = true) {
      if (const auto evidence = evidence_for(example, options_.tolerance)) {
        faults.push_back(fault_of(family, example, *evidence));
        faults.back().repeatable = repeatable;
      } else {
        unconfirmed_ += family.members.size();
      }
    };
    const std::vector<Probe> repeats = ask_again(examples);
    for (std::size_t i = 0; i < families.size(); ++i)
      add(families[i], examples[i], !repeats[i].answered || repeats[i].fault == examples[i].fault);
    // The starts that are left go into an example, and any crash on the way narrows the needs.
    for (const FaultKind kind : {FaultKind::crash, FaultKind::hang}) {
      const Family any{.kind = kind, .members = failures_of(kind)};
      if (!ledger_.is_costly(kind) || any.members.empty()) continue;
      const Probe example = plainest_examples(ledger_, {&any, 1}, count, example_rounds).front();
      add(family_of(ledger_.features(), failures_of(kind)), example);
    }
    return report_of(std::move(faults));
  }

  // A solver with a cache, or with chance in it, may be right the second time.
  std::vector<Probe> ask_again(std::span<const Probe> examples) {
    std::vector<Problem> problems(examples.size());
    std::ranges::transform(examples, problems.begin(), &Probe::problem);
    return ledger_.ask(problems, unlimited);
  }

  std::vector<Probe> failures_of(FaultKind kind) const {
    std::vector<Probe> probes;
    std::ranges::copy_if(ledger_.failures(), std::back_inserter(probes),
                         [&](const Probe& probe) { return probe.fault == kind; });
    return probes;
  }

  Fault fault_of(const Family& family, const Probe& example, const std::string& evidence) const {
    Fault fault;
    fault.kind = family.kind;
    if (family.territories.size() == 1) fault.cell = family.territories[0].cell;
    fault.example = fault.worst = static_cast<const WrongAnswer&>(example);
    fault.evidence = evidence;
    fault.count = family.members.size();
    std::vector<Anatomy> problems = anatomies_of(family.members);
    problems.push_back(anatomy_of(example));
    for (const Probe& member : family.members) {
      if (member.path) fault.given_words.insert(member.path->word);
      fault.on_paper_problems += member.on_paper ? 1 : 0;
      fault.best_words.insert(member.best.word);
      if (member.cost > fault.worst.cost) fault.worst = static_cast<const WrongAnswer&>(member);
    }
    fault.needs = describe_needs(family.needs, ledger_.features(), problems);
    if (const auto coincidence = family.coincidence())
      fault.needs.insert(fault.needs.begin(), describe(*coincidence));
    if (family.is_near_tie()) fault.needs.insert(fault.needs.begin(), "two paths that nearly tie");
    fault.resolved = !family.unresolved;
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
    report.starts = entrant_.effort().starts;
    report.failure = entrant_.failure();
    return report;
  }

  Entrant& entrant_;
  HuntOptions options_;
  std::uint64_t effort_;
  Ledger ledger_;
  Climb climb_{ledger_};
  std::uint64_t unconfirmed_ = 0;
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
