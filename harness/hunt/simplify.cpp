#include "harness/hunt/simplify.hpp"

#include <algorithm>

#include "harness/samplers/range.hpp"
#include "harness/shrink/shrink.hpp"

namespace trochoid::detail::hunting {
namespace {

constexpr int freeing_rounds = 3;

std::optional<Word> word_given(const Probe& probe) {
  return probe.path ? std::optional(probe.path->word) : std::nullopt;
}

class Shrinking {
 public:
  Shrinking(const Examiner& examiner, Probe& failure)
      : examiner_(examiner), failure_(failure), least_cost_(std::min(failure.cost, 0.04) / 4) {}

  // Each unusual feature moved just clear of being so: alone, and after those before it.
  std::vector<Problem> freeing_steps() const {
    const Geometry geometry = failure_.geometry();
    std::vector<Problem> steps;
    Geometry freed = geometry;
    for (const Feature* feature : examiner_.features().all()) {
      const double value = feature->measure(geometry);
      if (!feature->is_unusual(value)) continue;
      for (const double usual : feature->values_to_free(value)) {
        for (int way = 0; way < ways_to_set; ++way)
          offer(steps, feature->set(geometry, usual, way));
      }
      if (!feature->is_unusual(feature->measure(freed))) continue;
      const Problem both = feature->set(freed, feature->values_to_free(value)[1], 1);
      if (examiner_.may_ask(both)) freed = examiner_.referee().geometry_of(both);
      offer(steps, both);
    }
    return steps;
  }

  // At most `most` of all the steps. The rest follow in later rounds, if none of these is taken.
  std::vector<Problem> next_steps(std::size_t most) {
    if (moved_) {
      untried_ = freeing_steps();
      for (const Problem& step : joined_) offer(untried_, step);
      for (const Problem& step : simpler_problems(failure_.problem)) offer(untried_, step);
    }
    const std::size_t stride = 1 + untried_.size() / (most + 1);
    std::vector<Problem> steps;
    std::vector<Problem> rest;
    for (std::size_t i = 0; i < untried_.size(); ++i)
      (i % stride == 0 ? steps : rest).push_back(untried_[i]);
    untried_ = std::move(rest);
    return steps;
  }

  // Takes the simplest. Steps that changed other numbers may work together with it.
  bool learn(std::vector<Probe> probes) {
    std::erase_if(probes, [&](const Probe& probe) { return !fails_the_same_way(probe); });
    moved_ = !probes.empty();
    if (!moved_) return false;
    const auto rank = [&](const Probe& probe) { return complexity(probe, examiner_.features()); };
    std::ranges::stable_sort(probes, {}, rank);
    Problem before = std::exchange(failure_, probes.front()).problem;
    joined_.assign(1, failure_.problem);
    for (Probe& probe : probes) {
      Problem joined = joined_.back();
      for (std::size_t i = 0; i < numbers_in(before).size(); ++i) {
        if (*numbers_in(joined)[i] == *numbers_in(before)[i])
          *numbers_in(joined)[i] = *numbers_in(probe.problem)[i];
      }
      if (joined != joined_.back()) joined_.push_back(joined);
    }
    return true;
  }

 private:
  // All but the solver's part is known beforehand, and saves asking.
  void offer(std::vector<Problem>& steps, const Problem& step) const {
    const auto is_step = [&](const Problem& other) { return is_identical(other, step); };
    if (!examiner_.may_ask(step) || std::ranges::any_of(steps, is_step)) return;
    const Features& features = examiner_.features();
    Probe probe;
    probe.problem = step;
    probe.best = examiner_.referee().geometry_of(step).best;
    const UnusualTraits gained =
        features.unusual_in(probe.geometry()) & ~features.unusual_in(failure_.geometry());
    if (gained.none() && Extremes(failure_.problem).includes(Extremes(step)) &&
        complexity(probe, features) < complexity(failure_, features))
      steps.push_back(step);
  }

  // With nothing unusual about it, its place in a table may be what matters.
  bool keeps_its_cell(const Probe& probe) const {
    const Geometry before = failure_.geometry();
    return !before.cell() || before.cell() == probe.geometry().cell() ||
           examiner_.features().unusual_in(before).any();
  }

  bool fails_the_same_way(const Probe& probe) const {
    const Features& features = examiner_.features();
    return probe.fault == failure_.fault && probe.is_gross() == failure_.is_gross() &&
           probe.best.word == failure_.best.word && word_given(probe) == word_given(failure_) &&
           probe.cost >= least_cost_ && keeps_its_cell(probe) &&
           complexity(probe, features) < complexity(failure_, features);
  }

  const Examiner& examiner_;
  Probe& failure_;
  double least_cost_;
  bool moved_ = true;
  std::vector<Problem> untried_;
  std::vector<Problem> joined_;
};

std::vector<Shrinking> shrinkings_of(const Examiner& examiner, std::span<Probe> failures) {
  std::vector<Shrinking> shrinkings;
  for (Probe& failure : failures) shrinkings.emplace_back(examiner, failure);
  return shrinkings;
}

}  // namespace

std::tuple<std::size_t, std::size_t, int> complexity(const Probe& probe, const Features& features) {
  return {Extremes(probe.problem).count(), features.unusual_in(probe.geometry()).count(),
          clutter(probe.problem)};
}

std::vector<bool> make_usual(Examiner& examiner, std::span<Probe> failures,
                             const Problem& unrelated) {
  std::vector<Shrinking> shrinkings = shrinkings_of(examiner, failures);
  std::vector<bool> repeats(failures.size(), true);
  std::vector<bool> moved = repeats;
  for (int round = 0; round < freeing_rounds; ++round) {
    std::vector<std::vector<Problem>> steps(failures.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (moved[i]) steps[i] = shrinkings[i].freeing_steps();
      // A program's crash or hang was on that problem alone already.
      if (round == 0 && !examiner.is_costly(failures[i].fault))
        steps[i].insert(steps[i].begin(), {unrelated, failures[i].problem});
    }
    const auto probes = examiner.ask_each(steps);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (round == 0 && !examiner.is_costly(failures[i].fault))
        repeats[i] = !probes[i][1].answered || probes[i][1].fault == failures[i].fault;
      moved[i] = repeats[i] && shrinkings[i].learn(probes[i]);
    }
  }
  return repeats;
}

void shrink_all(Examiner& examiner, std::span<Probe> failures, std::size_t budget) {
  std::vector<Shrinking> shrinkings = shrinkings_of(examiner, failures);
  std::vector<std::size_t> left(failures.size(), budget);
  for (bool busy = true; busy && examiner.problems_left() > 0;) {
    std::vector<std::vector<Problem>> steps(failures.size());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (left[i] > 0) steps[i] = shrinkings[i].next_steps(std::min(left[i], 4 + budget / 3));
      left[i] -= std::min(left[i], steps[i].size());
    }
    const auto probes = examiner.ask_each(steps);
    for (std::size_t i = 0; i < steps.size(); ++i) shrinkings[i].learn(probes[i]);
    busy = std::ranges::any_of(steps, [](const auto& list) { return !list.empty(); });
  }
}

}  // namespace trochoid::detail::hunting
