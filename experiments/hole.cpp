// What the paper's maps leave blank: the goals within 4R.
#include <fmt/format.h>

#include <algorithm>

#include "comparison/map_settings.hpp"
#include "experiments/experiment.hpp"
#include "harness/judge/best_flight.hpp"
#include "report/figures/grid.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

double per_cent_lost(const Problem& problem) {
  const Path optimum = solve_direct(problem).path;
  return 100 * (best_of_four(problem, optimum).time() / optimum.time() - 1);
}

struct HoleLosses {
  /// All in per cent.
  double share;
  double mean;
  double worst;
};

HoleLosses losses_in_hole(const Grid& losses) {
  double inside = 0;
  double losing = 0;
  double sum = 0;
  double worst = 0;
  losses.for_each([&](double x, double y, double loss) {
    if (!in_hole(x, y)) return;
    inside += 1;
    losing += loss > 0 ? 1 : 0;
    sum += loss;
    worst = std::max(worst, loss);
  });
  return {100 * losing / inside, sum / losing, worst};
}

}  // namespace

Findings run_hole(const RunPlan& plan) {
  Findings findings{"Goals within 4R"};
  const Interval reach{-6 * map_radius, 6 * map_radius};
  std::vector<Grid> words;
  std::vector<DataFile> files;
  Table table{{"air", "goals where three turns win (%)", "mean extra time there (%)",
               "worst extra time (%)"}};
  for (const bool windy : {false, true}) {
    words.emplace_back(reach, reach, plan.map_points(), [&](double x, double y) {
      return word_code(solve_direct(position_problem(x, y, windy)).path.word);
    });
    const Grid losses(reach, reach, plan.map_points(), [&](double x, double y) {
      return per_cent_lost(position_problem(x, y, windy));
    });
    files.push_back({fmt::format("hole_loss_{}.csv", words.size()), losses.csv()});
    const auto [share, mean, worst] = losses_in_hole(losses);
    table.push_back(
        {windy ? "wind" : "still", decimals(share, 1), decimals(mean, 0), decimals(worst, 0)});
    if (!windy) continue;
    findings.own_findings = {
        fmt::format("Four words are not enough near the start. In the wind of Fig. 5, three turns "
                    "are faster for {:.0f}% of the goals within 4R, and there the best of the four "
                    "takes {:.0f}% longer on average.",
                    share, mean)};
  }
  for (DataFile& file : word_map_files("hole", words)) files.push_back(std::move(file));

  findings.paragraphs = {
      "The maps of Fig. 5 (c) and (d) leave a blank hole where the goal begins within 4R. These "
      "fill it in, at the same settings. The paper confines itself to "
      "turn-straight-turn paths, and this is what that costs close to the start."};
  findings.tables = {
      {"hole", "What a four-word solver loses on goals that begin within 4R", table}};
  findings.figures = {{"hole",
                       "The optimal word around the start, and the extra time that the best of the "
                       "four words takes. The circle is 4R, and the arrow the start. In wind, "
                       "goals from outside the circle drift into it.",
                       files}};
  return findings;
}

}  // namespace trochoid::detail
