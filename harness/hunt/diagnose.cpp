// From many wrong answers to a few faults, by experiment. Take the simplest failure that is not yet
// explained. Shrink it. Vary it, to learn what it needs. Strike off what that explains, and repeat.
// Failures of different sorts go through these steps side by side, which saves starting a program.
// Mere rounding is looked into last, and is all one fault. study.hpp says what a study explains,
// and when two are of the same fault.
#include "harness/hunt/diagnose.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "harness/hunt/simplify.hpp"
#include "harness/hunt/study.hpp"
#include "harness/samplers/range.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr std::size_t most_side_by_side = 10;
// About what one pass through the steps takes.
constexpr double rounds_for_a_pass = 16;

struct KnownFault {
  /// The first has the example that is shown.
  std::vector<Study> studies;
  bool repeatable = true;
  std::optional<Problem> earlier = {};

  const Probe& example() const { return studies.front().example; }
  Claim claim_on(const Probe& probe, double noise) const {
    // The solver's usual rounding is not the faint edge of another fault.
    if (!probe.is_gross() && probe.cleared_by <= noise && probe.cost < noise &&
        example().is_gross())
      return Claim::none;
    Claim best = repeatable || gives_no_answer(probe) ? Claim::none : Claim::by_default;
    for (const Study& study : studies)
      best = std::max(best, repeatable ? study.claim_on(probe) : best);
    return best;
  }
};

// Failures of one sort are taken to end the same way, so that only the simplest is looked into.
struct Sort {
  Tier tier;
  std::optional<FaultKind> kind;
  std::string traits;
  std::string cell;

  friend bool operator<(const Sort& a, const Sort& b) {
    return std::tie(a.tier, a.kind, a.traits, a.cell) < std::tie(b.tier, b.kind, b.traits, b.cell);
  }
  friend bool operator==(const Sort&, const Sort&) = default;
};

std::string cell_name(const Probe& probe) {
  const std::optional<Cell> cell = probe.geometry().cell();
  return cell ? name(*cell) : "";
}

class Diagnostician {
 public:
  Diagnostician(Examiner& examiner, const Problem& easy, double noise)
      : examiner_(examiner), easy_(easy), noise_(noise) {}

  std::vector<Diagnosis> run() {
    const auto is_cheap = [&](const Probe& probe) {
      return probe.is_gross() && !examiner_.is_costly(probe.fault);
    };
    const auto is_costly = [&](const Probe& probe) { return examiner_.is_costly(probe.fault); };
    const auto is_rounding = [](const Probe& probe) { return !probe.is_gross(); };
    const bool only_cheap = std::ranges::all_of(examiner_.failures(), is_cheap);
    // Problems are kept back for those that come later.
    const std::size_t kept =
        only_cheap ? 0 : std::min<std::size_t>(examiner_.problems_left() / 8, 2000);
    look_into(is_cheap, only_cheap ? 1 : 0.9,
              std::ranges::any_of(examiner_.failures(), is_costly) ? 3 * kept : kept);
    look_into(is_costly, 0.97, kept, true);
    const auto before_rounding = std::ssize(examiner_.failures());
    look_into(is_rounding, 1, 0);
    // What seemed to be rounding may have led to a real fault.
    if (std::any_of(examiner_.failures().begin() + before_rounding, examiner_.failures().end(),
                    is_cheap))
      look_into(is_cheap, 1, 0);
    return gather();
  }

 private:
  template <class Chosen>
  void look_into(const Chosen& chosen, double share_of_time, std::size_t kept,
                 bool costly = false) {
    for (int barren = 0; barren < 2;) {
      const auto begin_step = [&] { examiner_.begin_stage(share_of_time, 1e9, costly); };
      begin_step();
      const std::size_t left = std::max<std::size_t>(examiner_.problems_left(), kept) - kept;
      std::size_t each =
          std::clamp<std::size_t>(left / 24, std::min<std::size_t>(left * 3 / 4, 800), 6000);
      if (costly)
        each = std::min(each, static_cast<std::size_t>(16 + 3 * examiner_.affordable_crashes()));
      if (each < (known_.empty() || costly ? 16 : 200) ||
          examiner_.rounds_left() < rounds_for_a_pass)
        return;

      std::vector<Probe> failures =
          simplest_unexplained(chosen, costly ? 2 : std::clamp<std::size_t>(left / 150, 3, 300));
      if (failures.empty()) return;
      const auto side_by_side = std::clamp<std::size_t>(left * 2 / 3 / each, 1, most_side_by_side);
      failures = still_new_when_usual(failures, failures[0].is_gross() ? side_by_side : 1);
      const std::size_t before = known_.size();
      begin_step();
      shrink_all(examiner_, failures, each / 3);
      begin_step();
      std::vector<Study> studies = vary(failures, each * 2 / 3);
      // The clearest first, so that the others can join them.
      std::ranges::stable_sort(studies, {}, [](const Study& one) {
        return std::pair(!one.explanation.cell, !one.is_delimited());
      });
      for (Study& study : studies) file(std::move(study));
      barren = known_.size() > before ? 0 : barren + 1;
      if (costly && examiner_.affordable_crashes() < 50) return;
    }
  }

  Sort sort_of(const Probe& probe) const {
    if (!probe.is_gross()) return {Tier::rounding, probe.fault, "", ""};
    const Geometry geometry = probe.geometry();
    const UnusualTraits traits = examiner_.features().unusual_in(geometry);
    if (traits.none()) return {probe.tier(), probe.fault, "", cell_name(probe)};
    // A segment that is lost in rounding breaks other code than one that is only short.
    const bool vanishes = std::ranges::min(geometry.lengths) < 1e-9;
    return {probe.tier(), probe.fault, traits.to_string() + (vanishes ? "1" : "0"), ""};
  }

  bool is_new(const Probe& probe, const Sort& sort) const {
    // A broad fault may hide a thin one, or one in a cell.
    const bool may_be_hidden = !sort.traits.empty() || !sort.cell.empty();
    return !done_.contains(sort) && std::ranges::none_of(known_, [&](const KnownFault& fault) {
      return fault.claim_on(probe, noise_) >= (may_be_hidden ? Claim::region : Claim::kind);
    });
  }

  // The simplest of each sort. Each kind takes its turn, with and without unusual traits, so that a
  // common fault does not crowd out a thin one.
  template <class Chosen>
  std::vector<Probe> simplest_unexplained(const Chosen& chosen, std::size_t most) const {
    struct Entry {
      const Probe* simplest = nullptr;
      const Probe* first = nullptr;
      std::tuple<std::size_t, std::size_t, double> rank;
      std::ptrdiff_t count = 0;
      std::pair<int, int> turn;
    };
    std::map<Sort, Entry> sorts;
    for (const Probe& probe : examiner_.failures()) {
      if (!chosen(probe)) continue;
      const Sort sort = sort_of(probe);
      if (tried_.contains(sort) || !is_new(probe, sort)) continue;
      Entry& entry = sorts[sort];
      if (entry.first == nullptr) entry.first = &probe;
      const std::tuple rank{Extremes(probe.problem).count(),
                            examiner_.features().unusual_in(probe.geometry()).count(), -probe.cost};
      if (++entry.count == 1 || rank < entry.rank)
        std::tie(entry.simplest, entry.rank) = std::pair(&probe, rank);
    }
    std::vector<Entry> entries;
    entries.reserve(sorts.size());
    for (const auto& [sort, entry] : sorts) entries.push_back(entry);
    std::ranges::stable_sort(entries, {}, [](const Entry& one) {
      const auto [extremes, traits, cost] = one.rank;
      return one.simplest->is_gross() ? std::tuple(extremes, traits, -one.count)
                                      : std::tuple(0UL, 0UL, -one.count);
    });
    std::map<Sort, int> turns;
    for (Entry& entry : entries) {
      const Probe& probe = *entry.simplest;
      const std::string traits = get<1>(entry.rank) > 0 ? "some" : "";
      entry.turn = {turns[{probe.tier(), probe.fault, traits, "in " + cell_name(probe)}]++,
                    turns[{probe.tier(), probe.fault, traits, ""}]++};
    }
    std::ranges::stable_sort(entries, {}, &Entry::turn);
    std::vector<Probe> failures;
    for (auto entry = entries.begin(); entry != entries.end() && failures.size() < most; ++entry) {
      failures.push_back(*entry->simplest);
      // The costliest may lie where two faults meet, so a common sort gets a second chance.
      if (entry->count >= 10 && entry->first != entry->simplest) failures.push_back(*entry->first);
    }
    return failures;
  }

  // Most unusual traits are beside the point, and it is cheap to learn that first.
  std::vector<Probe> still_new_when_usual(std::vector<Probe> failures, std::size_t most) {
    std::vector<Sort> sorts;
    sorts.reserve(failures.size());
    for (const Probe& failure : failures) sorts.push_back(sort_of(failure));
    const std::vector<bool> repeats = make_usual(examiner_, failures, easy_);
    std::vector<std::pair<int, Probe>> fresh;
    std::set<Sort> taken;
    std::set<std::string> extremes;
    std::map<Sort, int> turns;
    for (std::size_t i = 0; i < failures.size(); ++i) {
      const Sort sort = sort_of(failures[i]);
      if (sort != sorts[i] || !repeats[i]) tried_.insert(sorts[i]);
      if (!repeats[i]) {
        file_as_unrepeatable(failures[i]);
      } else if (is_new(failures[i], sort) && taken.insert(sort).second) {
        // Faults that are extreme in the same way would be joined, whatever their kinds.
        if (sort.tier == Tier::extreme &&
            !extremes.insert(Extremes(failures[i].problem).to_string()).second)
          continue;
        const std::string cell =
            most < 4 || sort.tier == Tier::extreme ? "" : cell_name(failures[i]);
        fresh.emplace_back(turns[{sort.tier, sort.kind, sort.traits.empty() ? "" : "some", cell}]++,
                           failures[i]);
      }
    }
    // One from each cell first, since a table is often wrong in several.
    std::ranges::stable_sort(fresh, {}, &std::pair<int, Probe>::first);
    failures.clear();
    for (const auto& [turn, failure] : std::span(fresh).first(std::min(most, fresh.size()))) {
      done_.insert(sort_of(failure));
      failures.push_back(failure);
    }
    return failures;
  }

  std::vector<Study> vary(std::span<const Probe> examples, std::size_t budget) {
    const bool hurries = budget > 1500 || examiner_.rounds_left() < 4 * rounds_for_a_pass;
    std::vector<Variation> variations;
    for (const Probe& example : examples)
      variations.emplace_back(examiner_, example, budget, hurries, noise_);
    for (bool busy = true; busy && examiner_.problems_left() > 0;) {
      std::vector<std::vector<Problem>> lists;
      lists.reserve(variations.size());
      for (Variation& variation : variations) lists.push_back(variation.propose());
      const auto probes = examiner_.ask_each(lists);
      for (std::size_t i = 0; i < probes.size(); ++i) variations[i].learn(probes[i]);
      busy = std::ranges::any_of(lists, [](const auto& list) { return !list.empty(); });
    }
    const auto is_known = [&](const Geometry& geometry) {
      return std::ranges::any_of(
          known_, [&](const KnownFault& fault) { return fault.studies[0].region_holds(geometry); });
    };
    std::vector<Study> studies;
    for (std::size_t i = 0; i < examples.size(); ++i) {
      studies.push_back({examples[i], explain(variations[i], examiner_.features(), is_known),
                         get<1>(complexity(examples[i], examiner_.features()))});
    }
    return studies;
  }

  void file(Study study) {
    // Another fault may lie in the same sort, outside this region.
    if (study.is_delimited() && study.example.tier() == Tier::everyday)
      done_.erase(sort_of(study.example));
    const bool stands_alone = !study.example.is_gross() && noise_ > 0;
    const auto is_its_fault = [&](const KnownFault& fault) {
      const std::optional<Cell> cell = fault.studies[0].explanation.cell;
      if (cell && study.explanation.cell) return cell == study.explanation.cell;
      return fault.repeatable && !stands_alone &&
             std::ranges::any_of(fault.studies, [&](const Study& one) {
               return study.has_the_fault_of(one, noise_ > 0);
             });
    };
    auto fault = std::ranges::find_if(known_, is_its_fault);
    if (fault == known_.end()) fault = known_.emplace(fault);
    // One that only lies in a known region must not widen that fault to all of its kind.
    if (!fault->studies.empty() && study.is_broad() && !fault->studies[0].is_broad() &&
        fault->example().tier() <= study.example.tier())
      return;
    fault->studies.push_back(std::move(study));
    std::ranges::stable_sort(fault->studies, {}, [](const Study& one) {
      return std::tuple(one.example.tier(), !one.explanation.cell, one.unusual_traits,
                        !one.is_delimited());
    });
  }

  // Halves the problems that came before it, until one is left that makes it fail.
  void file_as_unrepeatable(const Probe& failure) {
    if (std::ranges::any_of(known_, [](const KnownFault& fault) { return !fault.repeatable; }))
      return;
    const auto fails_after = [&](std::span<const Problem> earlier) {
      std::vector<Problem> problems{easy_};
      problems.insert(problems.end(), earlier.begin(), earlier.end());
      problems.push_back(failure.problem);
      return examiner_.ask_in_one_go(problems).back().fault == failure.fault;
    };
    std::span<const Problem> earlier;
    if (failure.batch) earlier = std::span(*failure.batch).first(failure.place);
    earlier = earlier.last(std::min<std::size_t>(earlier.size(), examiner_.problems_left() / 3));
    while (earlier.size() > 1 && !fails_after(earlier.last(1))) {
      const auto later = earlier.subspan(earlier.size() / 2);
      earlier = fails_after(later) ? later : earlier.first(earlier.size() / 2);
    }
    known_.push_back({{{failure}}, false});
    if (!earlier.empty() && fails_after(earlier.last(1))) known_.back().earlier = earlier.back();
  }

  // The fault with the best claim. Without one, there was no time to look into this failure.
  KnownFault& fault_for(const Probe& probe) {
    const auto claim = [&](const KnownFault& fault) {
      return std::pair(fault.claim_on(probe, noise_), fault.example().is_gross());
    };
    const auto best = std::ranges::max_element(known_, {}, claim);
    const auto is_alike = [&](const Sort& sort) {
      return sort.tier == probe.tier() && sort.kind == probe.fault;
    };
    if (best != known_.end() && claim(*best).first != Claim::none &&
        (claim(*best).first > Claim::by_default || best->example().tier() == probe.tier() ||
         !best->repeatable || std::ranges::any_of(done_, is_alike) ||
         std::ranges::any_of(tried_, is_alike)))
      return *best;
    return known_.emplace_back(KnownFault{{{probe}}});
  }

  std::vector<Diagnosis> gather() {
    std::vector<const Failure*> failures;
    for (const Failure& failure : examiner_.failures()) failures.push_back(&failure);
    std::ranges::stable_sort(failures, {}, &Failure::tier);
    std::vector<std::vector<const Failure*>> members;
    for (const Failure* failure : failures) {
      const KnownFault& fault = fault_for(*failure);
      members.resize(known_.size());
      members[&fault - known_.data()].push_back(failure);
    }
    std::vector<Diagnosis> diagnoses;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (!members[i].empty())
        diagnoses.push_back({summary_of(known_[i], members[i]), known_[i].example()});
    }
    return diagnoses;
  }

  static Fault summary_of(const KnownFault& known, std::span<const Failure* const> members) {
    const auto& [example, explanation, traits] = known.studies.front();
    Fault fault;
    fault.kind = example.fault.value_or(FaultKind::slower);
    fault.finding = name(example.cause);
    fault.tier = example.tier();
    fault.cell = explanation.cell;
    fault.repeatable = known.repeatable;
    fault.earlier = known.earlier;
    fault.example = fault.worst = static_cast<const WrongAnswer&>(example);
    for (const Need& need : explanation.needs) {
      if (!need.passing) continue;
      fault.needs.push_back(describe(need));
      fault.passing.push_back(*need.passing);
    }
    if (fault.needs.empty() && explanation.nearest_pass)
      fault.passing = {*explanation.nearest_pass};
    fault.resolved = known.studies.front().is_delimited();
    std::vector<Problem> problems;
    for (const Failure* member : members) {
      fault.count += member->weight;
      fault.on_paper_problems += member->on_paper ? 1 : 0;
      if (member->path) fault.given_words.insert(member->path->word);
      fault.best_words.insert(member->best.word);
      // In a wind next to the airspeed, any error is huge.
      const bool telling = Extremes(example.problem).includes(Extremes(member->problem));
      if (telling && member->fault == example.fault && member->cost > fault.worst.cost)
        fault.worst = static_cast<const WrongAnswer&>(*member);
      if (fault.tier == Tier::rounding) {
        fault.tolerance = std::max(fault.tolerance, member->cleared_by);
        if (Extremes(member->problem).none())
          fault.everyday_tolerance = std::max(fault.everyday_tolerance, member->cleared_by);
      }
      if (member->is_gross()) problems.push_back(member->problem);
    }
    if (fault.tier == Tier::extreme) fault.avoided_by = range_without(problems);
    return fault;
  }

  Examiner& examiner_;
  Problem easy_;
  double noise_;

  std::vector<KnownFault> known_;
  /// Sorts that were studied, and those whose simplest failure turned into another sort.
  std::set<Sort> done_;
  std::set<Sort> tried_;
};

}  // namespace

std::vector<Diagnosis> diagnose(Examiner& examiner, const Problem& easy, double noise) {
  return Diagnostician(examiner, easy, noise).run();
}

}  // namespace trochoid::detail::hunting
