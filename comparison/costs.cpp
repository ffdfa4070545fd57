#include "comparison/costs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "comparison/saving.hpp"
#include "report/figures/series.hpp"

namespace trochoid::detail {
namespace {

constexpr double nanoseconds_in_a_round = 25e6;
// A command's round must outlast the scatter of its start-ups.
constexpr double nanoseconds_in_a_commands_round = 1e8;
// More would let the processor learn the problems.
constexpr std::size_t most_passes_in_a_round = 16;
// The problems differ in cost by more than close rivals do. So a solver within this factor of the
// first's speed gets the first's problems in each round, and that difference cancels.
constexpr std::size_t most_apart_when_paired = 5;
constexpr double nanoseconds_for_single_costs = 2e8;

Row cost_row(const Cost& cost, const Cost& baseline) {
  const Timing& timing = cost.timing;
  Row row{cost.spread.sampler, cost.spread.solver,
          timing.median > 0 ? decimals(timing.median, 1) : Entry()};
  if (&cost != &baseline && !timing.rounds.empty() && !baseline.timing.rounds.empty()) {
    const auto [saved, interval] = saving(timing, baseline.timing);
    // A saving of 99.98% is not one of 100%.
    const int places = saved > 99.9 ? 4 : saved > 99 ? 2 : 1;
    const double times_as_fast = 100 / (100 - saved);
    row.insert(
        row.end(),
        {times_as_fast < 100 ? digits(times_as_fast, 3) : decimals(times_as_fast, 0),
         decimals(saved, places), decimals(interval.low, places), decimals(interval.high, places),
         digits(saving_p_value(timing, baseline.timing), 2)});
  }
  row.resize(8);
  for (const double share : {0.5, 0.99})
    row.push_back(cost.spread.costs.empty() ? Entry()
                                            : decimals(quantile_of(cost.spread.costs, share), 0));
  row.emplace_back(cost.includes_a_pipe ? "yes" : "no");
  return row;
}

}  // namespace

Cost cost_in(const Tally& tally) {
  const double each =
      tally.seconds / static_cast<double>(std::max<std::uint64_t>(tally.problems(), 1));
  return {{tally.sampler, tally.name}, {.rounds = {}, .median = 1e9 * each}, tally.starts > 0};
}

std::vector<Cost> measure_costs(const Entrants& entrants, std::span<const Tally> tallies,
                                std::span<const Problem> problems) {
  std::vector<Cost> costs;
  std::vector<TimedWork> works;
  std::vector<std::size_t> timed;
  for (std::size_t e = 0; e < entrants.size(); ++e) {
    Cost& cost = costs.emplace_back(cost_in(tallies[e]));
    Entrant& entrant = *entrants[e];
    const std::array rough{std::max(std::exchange(cost.timing.median, 0), 1.0)};
    if (problems.empty() || !tallies[e].failure.empty()) continue;
    const double round =
        entrant.is_command() ? nanoseconds_in_a_commands_round : nanoseconds_in_a_round;
    // The run's clock may have timed a batch form, which is several times as fast.
    if (!entrant.is_command()) {
      const std::size_t count =
          std::min(problems.size(), items_in(nanoseconds_for_single_costs, rough));
      cost.spread.costs = sorted_costs(entrant, problems.first(count), 3);
    }
    const std::size_t fitting = items_in(
        round, cost.spread.costs.empty() ? std::span<const double>(rough) : cost.spread.costs);
    const auto own = std::clamp<std::size_t>(fitting, 2, most_passes_in_a_round * problems.size());
    const std::size_t firsts = works.empty() ? own : works[0].problems_per_round;
    const bool is_paired = std::max(own, firsts) <= most_apart_when_paired * std::min(own, firsts);
    works.push_back(one_at_a_time(entrant, problems, is_paired ? firsts : own));
    timed.push_back(e);
  }
  const Timings timings = time_interleaved("timing, " + tallies[0].sampler, works, timing_rounds);
  for (std::size_t i = 0; i < timed.size(); ++i) costs[timed[i]].timing = timings.of_work[i];
  return costs;
}

Figure cost_spread_figure(std::span<const CostSpread> spreads) {
  constexpr int steps = 100;
  SeriesFigure figure("timing", "microseconds,per cent of problems");
  for (const auto& [sampler, solver, costs] : spreads) {
    figure.announce(sampler, solver);
    for (int step = 0; step <= steps && !costs.empty(); ++step)
      figure.add(sampler, solver,
                 {quantile_of(costs, 1.0 * step / steps) / 1000, 100.0 * step / steps});
  }
  return figure
      .figure(
          "The spread of each solver's cost over problems. Each problem counts with the least of "
          "three runs.")
      .value_or(Figure{});
}

Findings cost_findings(std::span<const Cost> costs) {
  Table table{{"sampler", "solver", "time (ns)", "times as fast", "saving (%)", "low", "high", "p",
               "median problem (ns)", "99th percentile (ns)", "with a pipe"}};
  std::vector<CostSpread> spreads;
  const Cost* baseline = costs.data();
  for (const Cost& cost : costs) {
    if (cost.spread.sampler != baseline->spread.sampler) baseline = &cost;
    table.push_back(cost_row(cost, *baseline));
    spreads.push_back(cost.spread);
  }

  Findings findings{"Costs"};
  findings.paragraphs = {fmt::format(
      "Google Benchmark runs {0} rounds of each solver in a random order, on one thread and one "
      "problem at a time. A plugin is timed in its own process. Problems on which any solver "
      "crashed or hung are left out for all. The time is the median of the rounds. The saving is "
      "over {1}, from the ratios of the rounds, with Student's 95% interval and two-sided p-value. "
      "A solver within about {2} times the speed of {1} has the same problems in each round. The "
      "interval covers this run's noise, and not another machine or compiler.",
      timing_rounds, costs[0].spread.solver, most_apart_when_paired)};
  findings.tables = {{"costs", "Time for one problem", table}};
  if (std::ranges::any_of(spreads, [](const CostSpread& each) { return !each.costs.empty(); }))
    findings.figures = {cost_spread_figure(spreads)};
  return findings;
}

}  // namespace trochoid::detail
