// Does the original table's fault end at some distance?
#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "experiments/experiment.hpp"
#include "experiments/sweep.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/samplers/random.hpp"
#include "harness/tables/row_search.hpp"
#include "harness/text/text.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {

Findings run_distance(const RunPlan& plan) {
  constexpr std::size_t row_of_a12 = 1;
  const auto samples = plan.choose<std::uint64_t>(50'000, 2'000'000);
  Table table{{"distance (R)", "worst cost (R)", "cost x distance^3", "uniform hits", "per million",
               "low", "high"}};
  double farthest = 0;
  double farthest_hit = 0;
  for (const double distance :
       {4.01, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0, 50.0, 100.0, 200.0, 300.0}) {
    const auto found = search_row(shkel_table(), row_of_a12, {Word::LSR},
                                  {distance, plan.seed, plan.choose(1U, 4U), false})
                           .witnesses;
    const double cost = found.empty() ? 0 : found[0].greatest_lead;
    const auto hits = sweep<std::uint64_t>(
        fmt::format("distance {}", distance), samples, [&](std::uint64_t& count, std::uint64_t i) {
          RandomStream random(plan.seed, i);
          constexpr double quarter = std::numbers::pi / 2;
          const Problem problem{{0, 0, random.uniform(0, quarter)},
                                {distance, 0, random.uniform(quarter, 2 * quarter)},
                                {},
                                1,
                                1};
          count += shkel_table()[{1, 2}].contains(solve_direct(problem).path.word) ? 0 : 1;
        });
    const Estimate rate = proportion(hits, samples, 1e6);
    if (cost > 0) farthest = distance;
    if (hits > 0) farthest_hit = distance;
    table.push_back({Number{distance}, digits(cost, 2), decimals(cost * std::pow(distance, 3), 0),
                     hits, digits(rate.value, 4), digits(rate.interval.low, 4),
                     digits(rate.interval.high, 4)});
  }
  Findings findings{"The original table's error against distance"};
  findings.paragraphs = {
      fmt::format("In still air, in cell a12. The worst cost comes from the hunter's climb. The "
                  "hits come from {} uniform pairs of headings at each distance: "
                  "where they reach zero, sampling has lost a fault that the climb still finds.",
                  with_commas(samples))};
  findings.own_findings = {
      fmt::format("The original table's fault outlasts sampling: random problems last show it at "
                  "{} radii, and the hunt still finds it at {}.",
                  farthest_hit, farthest)};
  findings.tables = {{"distance", "What leaving LSR out of a12 costs, and how often", table}};
  findings.figures = {
      {"distance",
       "The original table's worst error, and the share of the cell in which it errs.",
       {{"distance.csv", as_csv(table)}}}};
  return findings;
}

}  // namespace trochoid::detail
