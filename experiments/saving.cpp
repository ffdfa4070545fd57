#include "experiments/saving.hpp"

#include <cmath>

#include "experiments/timing/stopwatch.hpp"

namespace trochoid::detail {

std::vector<Rounds> time_solvers(std::string label, const std::vector<Solver>& solvers,
                                 std::span<const Problem> problems) {
  std::vector<TimedWork> works;
  works.reserve(solvers.size());
  for (const Solver& solver : solvers)
    works.push_back(one_at_a_time(solver, problems, problems.size() / timing_rounds));
  return time_interleaved(std::move(label), works, timing_rounds);
}

Estimate saving(const Rounds& with_table, const Rounds& baseline) {
  std::vector<double> log_ratios;
  for (std::size_t i = 0; i < baseline.size(); ++i)
    log_ratios.push_back(std::log(with_table[i] / baseline[i]));
  const SampleSummary summary = summarise(log_ratios);
  const auto [low, high] = mean_interval(summary);
  const auto per_cent = [](double log_ratio) { return -100 * std::expm1(log_ratio); };
  return {per_cent(summary.mean), {per_cent(high), per_cent(low)}};
}

}  // namespace trochoid::detail
