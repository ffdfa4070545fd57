#include "harness/hunt/simplify.hpp"

#include <algorithm>

#include "harness/hunt/thresholds.hpp"
#include "harness/shrink/shrink.hpp"

namespace trochoid::detail::hunting {
namespace {

using Complexity = std::tuple<std::size_t, int, bool, int>;

Complexity complexity_at(const Geometry& geometry, bool is_near_a_jump) {
  const int vanishing = (geometry.shorter_end() < vanishing_length ? 1 : 0) +
                        (geometry.lengths[1] < vanishing_length ? 1 : 0);
  return {Extremes(geometry.problem).count(), vanishing, is_near_a_jump, clutter(geometry.problem)};
}

// The plainest first. Besides fewer digits, they have each unusual feature made usual.
std::vector<Problem> plainer_problems(const Failure& failure, const Domain& domain) {
  const Geometry& geometry = failure.geometry;
  std::vector<Problem> problems = simpler_problems(failure.problem());
  problems.push_back(with_wind(geometry, 0, 0, true));
  for (const Feature* feature : domain.features.all()) {
    const double value = feature->measure(geometry);
    if (failure.tier == Tier::everyday || feature->wraps || !feature->is_unusual(value)) continue;
    for (const double usual : feature->values_to_free(value)) {
      for (const int way : {0, 1}) problems.push_back(feature->set(geometry, usual, way));
    }
  }
  const Complexity limit = complexity_of(failure);
  std::vector<std::pair<Complexity, Problem>> ranked;
  for (const Problem& problem : problems) {
    if (!domain.contains(problem)) continue;
    Complexity complexity = complexity_at(domain.geometry_of(problem), false);
    // Taking the wind away is worth the digits that it may add.
    const bool is_stilled = problem.wind == Wind{} && failure.problem().wind != Wind{};
    if (is_stilled) get<3>(complexity) = std::min(get<3>(complexity), get<3>(limit) - 1);
    if (complexity < limit) ranked.emplace_back(complexity, problem);
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<Complexity, Problem>::first);
  problems.clear();
  for (const auto& [complexity, problem] : ranked) {
    if (problems.empty() || !is_identical(problems.back(), problem)) problems.push_back(problem);
  }
  return problems;
}

// Evenly, since the plainest are also the least likely to fail.
std::vector<Problem> thinned(const std::vector<Problem>& problems, std::size_t most) {
  if (problems.size() <= most) return problems;
  std::vector<Problem> kept(most);
  for (std::size_t i = 0; i < most; ++i) kept[i] = problems[i * problems.size() / most];
  return kept;
}

bool is_the_same_failure(const Failure& step, const Failure& failure, bool keeps_cell) {
  const double least_cost =
      least_error_kept * std::min(failure.record.finding.cost, coarsest_rounding);
  return step.identity == failure.identity && step.is_gross() == failure.is_gross() &&
         (failure.is_near_a_jump || !step.is_near_a_jump) &&
         (!failure.is_gross() || step.record.finding.cost >= least_cost) &&
         (!keeps_cell || step.geometry.cell() == failure.geometry.cell());
}

}  // namespace

Complexity complexity_of(const Failure& failure) {
  return complexity_at(failure.geometry, failure.is_near_a_jump);
}

void shrink_failures(Examiner& examiner, std::span<Failure> failures, const NewFailure& new_failure,
                     std::size_t count, bool keeps_cell) {
  int rounds_left = most_shrinking_rounds;
  std::vector<bool> is_settled(failures.size());
  std::vector<std::size_t> owners;
  const auto propose = [&] {
    std::vector<Problem> problems;
    owners.clear();
    for (std::size_t i = 0; i < failures.size() && rounds_left > 0; ++i) {
      if (is_settled[i] || failures[i].origin == Origin::straight_ahead) continue;
      const std::vector steps = thinned(plainer_problems(failures[i], examiner.domain()),
                                        std::max<std::size_t>(1, count / most_shrinking_rounds));
      problems.insert(problems.end(), steps.begin(), steps.end());
      owners.resize(problems.size(), i);
      is_settled[i] = true;
    }
    --rounds_left;
    return problems;
  };
  examiner.inquire(propose, [&](const Records& records) {
    for (std::size_t r = 0; r < records.size(); ++r) {
      if (!is_settled[owners[r]]) continue;
      Failure& failure = failures[owners[r]];
      if (const auto step = new_failure(records[r]);
          step && is_the_same_failure(*step, failure, keeps_cell)) {
        failure = *step;
        is_settled[owners[r]] = false;
      }
    }
  });
}

}  // namespace trochoid::detail::hunting
