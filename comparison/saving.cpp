#include "comparison/saving.hpp"

#include <algorithm>
#include <cmath>

namespace trochoid::detail {
namespace {

SampleSummary log_ratios(const Timing& timing, const Timing& baseline) {
  std::vector<double> logs;
  for (std::size_t i = 0; i < baseline.rounds.size(); ++i)
    logs.push_back(std::log(timing.rounds[i] / baseline.rounds[i]));
  return summarise(logs);
}

}  // namespace

std::vector<Timing> time_solvers(std::string label, const std::vector<Solver>& solvers,
                                 std::span<const Problem> problems) {
  std::vector<TimedWork> works;
  works.reserve(solvers.size());
  for (const Solver& solver : solvers)
    works.push_back(one_at_a_time(solver, problems, problems.size() / timing_rounds));
  return time_interleaved(std::move(label), works, timing_rounds).of_work;
}

Estimate saving(const Timing& timing, const Timing& baseline) {
  const SampleSummary summary = log_ratios(timing, baseline);
  const auto [low, high] = mean_interval(summary);
  const auto per_cent = [](double log_ratio) { return -100 * std::expm1(log_ratio); };
  return {per_cent(summary.mean), {per_cent(high), per_cent(low)}};
}

double saving_p_value(const Timing& timing, const Timing& baseline) {
  const SampleSummary ratios = log_ratios(timing, baseline);
  const SampleSummary none{0, 0, ratios.size};
  return std::min(1.0, 2 * std::min(welch_p_value(ratios, none), welch_p_value(none, ratios)));
}

}  // namespace trochoid::detail
