// From many failures to a few faults. Take the next group, shrink its plainest failure, explain it,
// strike off all that this explains, and repeat. grouping.hpp has the rule.
#include "harness/hunt/diagnose.hpp"

#include <algorithm>
#include <functional>

#include "harness/hunt/evidence.hpp"
#include "harness/hunt/explain.hpp"
#include "harness/hunt/thresholds.hpp"

namespace trochoid::detail::hunting {
namespace {

using Failures = std::vector<const Failure*>;

// If a fault often strikes ordinary problems in one air alone, odd ones in the other are no sample.
std::optional<std::size_t> only_air_of(std::span<const Failure* const> group) {
  std::array<std::size_t, 2> surveyed{};
  for (const Failure* failure : group)
    surveyed[air_of(failure->problem())] += failure->origin == Origin::survey ? 1 : 0;
  const std::size_t air = surveyed[1] > 0 ? 1 : 0;
  return surveyed[air] >= failures_to_change && surveyed[1 - air] == 0 ? std::optional(air)
                                                                       : std::nullopt;
}

// Among the usual ones, a large error survives the most shrinking.
const Failure& plainest_of(std::span<const Failure* const> group) {
  return **std::ranges::min_element(group, {}, [air = only_air_of(group)](const Failure* failure) {
    const auto [extremes, vanishing, is_near_a_jump, digits] = complexity_of(*failure);
    return std::tuple(air && air != air_of(failure->problem()),
                      failure->origin != Origin::straight_ahead, extremes, vanishing,
                      is_near_a_jump, failure->record.finding.cost < coarsest_rounding,
                      air_of(failure->problem()), digits);
  });
}

void add_member(Fault& fault, const Failure& member, const Failure& example) {
  const Finding& finding = member.record.finding;
  fault.count += member.weight;
  if (member.is_gross() && member.identity.instead != fault.instead)
    fault.besides[member.identity.instead] += member.weight;
  fault.on_paper_problems += member.origin == Origin::paper ? 1 : 0;
  if (const auto given = finding.flown ? finding.flown : member.record.reply.segments.as_path())
    fault.given_words.insert(given->word);
  fault.best_words.insert(member.geometry.best.word);
  // In a wind next to the airspeed, any error is huge.
  const bool is_comparable = Extremes(example.problem()).includes(Extremes(member.problem())) &&
                             fault_kind_of(finding.cause) == fault.kind;
  if (is_comparable && finding.cost > fault.worst.cost)
    fault.worst = wrong_answer_of(member.record);
  if (fault.tier != Tier::rounding) return;
  fault.tolerance = std::max(fault.tolerance, member.cleared_by);
  if (Extremes(member.problem()).none())
    fault.everyday_tolerance = std::max(fault.everyday_tolerance, member.cleared_by);
}

class Diagnostician {
 public:
  Diagnostician(Examiner& examiner, const Search& search, const Health& health)
      : examiner_(examiner), search_(search), health_(health) {
    for (const Failure& failure : search.failures()) unexplained_.push_back(&failure);
  }

  void run(HuntReport& report) {
    while (!unexplained_.empty()) {
      const Failures group = next_group(unexplained_);
      if (joins_a_fault(group, report)) continue;
      for (Diagnosis& diagnosis : look_into(group)) file(std::move(diagnosis), report);
      // Shrinking may have left the failure that it began with outside of what it found.
      const Failure* const first = &plainest_of(group);
      if (std::erase(unexplained_, first) > 0 && !report.faults.empty())
        report.faults.back().count += first->weight;
    }
  }

 private:
  std::optional<Failure> failure_in(const Record& record) const {
    return identify(record, examiner_.rules(), health_.noise);
  }

  bool is_explained(const Failure& failure) const {
    return std::ranges::any_of(known_, [&](const Diagnosis& one) { return one.explains(failure); });
  }

  bool is_right_for(bool gross_fault, const Record& record) const {
    const Cause cause = record.finding.cause;
    if (cause == Cause::not_asked || cause == Cause::at_jump || cause == Cause::unsettled)
      return false;
    if (!is_fault(cause, examiner_.rules().promise)) return true;
    const std::optional<Failure> failure =
        gross_fault && health_.noise > 0 ? failure_in(record) : std::nullopt;
    return failure && failure->is_noise;
  }

  bool is_mended_for(bool gross_fault, const Record& record) const {
    if (is_right_for(gross_fault, record)) return true;
    const std::optional<Failure> failure = gross_fault ? failure_in(record) : std::nullopt;
    return failure && !failure->is_gross();
  }

  Experiments experiments_on(const Failures& group) const {
    const Failure& first = *group.front();
    const auto new_failure = [this, air = only_air_of(group)](const Record& record) {
      const bool is_in_its_air = !air || air == air_of(record.problem());
      const std::optional<Failure> failure = is_in_its_air ? failure_in(record) : std::nullopt;
      return failure && !is_explained(*failure) ? failure : std::nullopt;
    };
    const auto is_right = std::bind_front(&Diagnostician::is_right_for, this, first.is_gross());
    const auto is_mended = std::bind_front(&Diagnostician::is_mended_for, this, first.is_gross());
    const bool is_costly = first.identity.mishap && examiner_.entrant().is_program();
    const std::uint64_t left = examiner_.budget().problems_left();
    std::uint64_t count =
        std::min(left > problems_for_a_fault / 2 ? left / 2 : left * 2 / 3, problems_for_a_fault);
    if (is_costly)
      count = std::min<std::uint64_t>(
          count, first.record.finding.cause == Cause::hang ? 0 : affordable_crashes);
    return {examiner_, group,     new_failure,
            is_right,  is_mended, known_.size() < most_explained_faults ? count : 0,
            is_costly};
  }

  bool joins_a_fault(const Failures& group, HuntReport& report) {
    const Experiments experiments = experiments_on(group);
    if (experiments.count == 0 || group.front()->identity.mishap) return false;
    for (const auto& [need, example, place] : symmetries_) {
      if (!is_mended_without(need, experiments)) continue;
      for (const Failure* member : group) add_member(report.faults[place], *member, example);
      std::erase_if(unexplained_, [&](const Failure* failure) {
        return failure->is_in_group_of(*group.front());
      });
      return true;
    }
    return false;
  }

  // Asked again after an easy problem, and if that goes well, after each that came before it.
  std::optional<Diagnosis> as_unrepeatable(const Failure& failure) const {
    const Problem easy = health_.easy.front().problem();
    const auto has_failed = [&](const Record& record) {
      return is_fault(record.finding.cause, examiner_.rules().promise);
    };
    const Record again = examiner_.ask(std::array{easy, failure.problem()}).back();
    if (again.finding.cause == Cause::not_asked || has_failed(again)) return std::nullopt;
    Diagnosis diagnosis{.example = failure, .repeatable = false};
    for (const Problem& earlier : failure.earlier) {
      const Record after = examiner_.ask(std::array{easy, earlier, failure.problem()}).back();
      if (!has_failed(after)) continue;
      diagnosis.example.record = after;
      diagnosis.earlier = earlier;
      break;
    }
    return diagnosis;
  }

  std::vector<Diagnosis> one_for_each_cell(const std::vector<Cell>& cells,
                                           const Experiments& experiments) const {
    std::vector<Failure> examples;
    for (const Cell cell : cells) {
      Failures members(experiments.group.begin(), experiments.group.end());
      std::erase_if(members,
                    [&](const Failure* failure) { return failure->geometry.cell() != cell; });
      examples.push_back(plainest_of(members));
    }
    shrink_failures(examiner_, examples, experiments.new_failure,
                    experiments.count / std::max<std::size_t>(cells.size(), 2), true);
    std::vector<Diagnosis> diagnoses;
    diagnoses.reserve(examples.size());
    for (const Failure& example : examples)
      diagnoses.push_back({.example = example, .cell = example.geometry.cell()});
    return diagnoses;
  }

  std::vector<Diagnosis> look_into(const Failures& group) const {
    Failure example = plainest_of(group);
    if (auto unrepeatable = as_unrepeatable(example)) return {*unrepeatable};
    const Experiments experiments = experiments_on(group);
    if (experiments.count == 0) return {{example}};
    const WordsInEachAir wrong_words = commonly_wrong(unexplained_, search_.surveyed());
    const bool is_common = std::ranges::any_of(group, [&](const Failure* failure) {
      return failure->origin == Origin::survey && failure->is_gross() &&
             wrong_words[air_of(failure->problem())].contains(failure->geometry.best.word);
    });
    if (example.tier == Tier::everyday && !experiments.is_costly) {
      if (const std::vector cells = cells_that_confine(experiments);
          !cells.empty() && cells.size() <= all_cells.size() / 2)
        return one_for_each_cell(cells, experiments);
    }
    shrink_failures(examiner_, {&example, 1}, experiments.new_failure, experiments.count / 4,
                    false);
    return {{.example = example,
             .needs = needs_of(example, experiments),
             .hides = is_common ? wrong_words : WordsInEachAir{}}};
  }

  // A need is told only with a problem that lacks it, and that the solver gets right.
  void add_needs(Fault& fault, const Diagnosis& diagnosis, const Failure& example) const {
    const Failures alone{&diagnosis.example};
    const Experiments experiments = experiments_on(alone);
    for (const Need& need : diagnosis.needs) {
      if (!need.holds(example.geometry)) continue;
      const Records records = examiner_.ask(need.lacking(example.geometry));
      auto passing = std::ranges::find_if(records, experiments.is_right);
      if (passing == records.end()) passing = std::ranges::find_if(records, experiments.is_mended);
      if (passing == records.end()) continue;
      fault.needs.push_back(need.text);
      fault.passing.push_back(passing->problem());
      if (const auto noise = failure_in(*passing))
        fault.passing_tolerance = std::max(fault.passing_tolerance, noise->cleared_by);
    }
    fault.resolved = fault.cell || !fault.needs.empty();
  }

  Fault fault_from(const Diagnosis& diagnosis, const Failure& example,
                   const Failures& members) const {
    const Finding& finding = example.record.finding;
    Fault fault;
    fault.kind = fault_kind_of(finding.cause).value_or(FaultKind::slower);
    fault.finding = name(finding.cause);
    fault.instead = example.identity.instead;
    fault.flown = finding.flown;
    fault.tier = diagnosis.example.tier;
    fault.cell = diagnosis.cell;
    fault.is_common = diagnosis.is_common();
    fault.repeatable = diagnosis.repeatable;
    fault.earlier = diagnosis.earlier;
    fault.example = fault.worst = wrong_answer_of(example.record);
    add_needs(fault, diagnosis, example);
    std::vector<Problem> problems{example.problem()};
    for (const Failure* member : members) {
      add_member(fault, *member, example);
      if (member->is_gross()) problems.push_back(member->problem());
    }
    if (members.empty()) add_member(fault, example, example);
    if (fault.tier == Tier::edge) fault.avoided_by = {.min_segment = vanishing_length};
    if (fault.tier == Tier::extreme) fault.avoided_by = range_without(problems);
    return fault;
  }

  void file(Diagnosis diagnosis, HuntReport& report) {
    const auto explained = std::stable_partition(
        unexplained_.begin(), unexplained_.end(),
        [&](const Failure* failure) { return !diagnosis.explains(*failure); });
    const Failures members(explained, unexplained_.end());
    unexplained_.erase(explained, unexplained_.end());
    // Nothing is plainer, unless it would belie what was learnt of an everyday fault.
    const auto straight = std::ranges::find_if(members, [&](const Failure* failure) {
      return failure->origin == Origin::straight_ahead && failure->is_gross() &&
             diagnosis.repeatable;
    });
    const Failure* shown = straight == members.end() ? &diagnosis.example : *straight;
    Fault fault = fault_from(diagnosis, *shown, members);
    if (fault.tier == Tier::everyday && shown != &diagnosis.example &&
        (fault.needs.size() < diagnosis.needs.size() ||
         fault.instead != diagnosis.example.identity.instead)) {
      shown = &diagnosis.example;
      fault = fault_from(diagnosis, *shown, members);
    }
    const Failure& example = *shown;
    if (const auto evidence = evidence_for(example.record, examiner_.rules().tolerance)) {
      fault.evidence = *evidence;
      for (const Need& need : diagnosis.needs) {
        if (need.kind == Need::Kind::symmetry && !example.identity.mishap)
          symmetries_.push_back({need, example, report.faults.size()});
      }
      report.faults.push_back(std::move(fault));
    } else {
      report.unconfirmed += fault.count;
    }
    known_.push_back(std::move(diagnosis));
  }

  struct BrokenSymmetry {
    Need need;
    Failure example;
    /// Among the report's faults.
    std::size_t place;
  };

  Examiner& examiner_;
  const Search& search_;
  const Health& health_;
  Failures unexplained_;
  std::vector<Diagnosis> known_;
  std::vector<BrokenSymmetry> symmetries_;
};

}  // namespace

void diagnose(Examiner& examiner, const Search& search, const Health& health, HuntReport& report) {
  Diagnostician(examiner, search, health).run(report);
  std::ranges::stable_sort(report.faults, {}, [&](const Fault& fault) {
    // A handful does not tell which cell is the commoner, and cells read best in their order.
    const std::uint64_t on_paper =
        fault.cell && fault.on_paper_problems < 10 ? 0 : fault.on_paper_problems;
    return std::tuple(fault.tier, ~on_paper, fault.cell ? name(*fault.cell) : "b", ~fault.count);
  });
}

}  // namespace trochoid::detail::hunting
