#include "comparison/map_settings.hpp"
#include "experiments/experiment.hpp"
#include "report/figures/grid.hpp"
#include "trochoid/paper.hpp"

namespace trochoid::detail {

Findings run_maps(const RunPlan& plan) {
  const auto best_word = [](const Problem& problem) {
    return word_code(solve_with_table(problem, corrected_table(), bracketed_roots).path.word);
  };
  const auto over_headings = [&](bool windy) {
    const Interval circle{-std::numbers::pi, std::numbers::pi};
    return Grid(circle, circle, plan.map_points(), [&](double start, double goal) {
      return best_word(map_problem(start, {470, 0, goal}, windy));
    });
  };
  const auto over_positions = [&](bool windy) {
    return Grid({-1000, 1000}, {-1000, 1000}, plan.map_points(), [&](double x, double y) {
      return in_hole(x, y) ? no_word : best_word(position_problem(x, y, windy));
    });
  };
  const std::array grids{over_headings(false), over_headings(true), over_positions(false),
                         over_positions(true)};

  Findings findings{"Maps of the best word"};
  findings.paragraphs = {
      "At the paper's settings: airspeed 20 m/s, radius 70 m, and wind of 12.65 m/s towards 0.322 "
      "rad. Over headings, the goal is 470 m along +x. "
      "Over positions, the start is at the origin and the headings are 45 and 135 degrees."};
  findings.figures = {{"fig5_maps",
                       "Fig. 5. The best of the four words, without and with wind. The white hole "
                       "holds the goals that begin within 4R.",
                       word_map_files("fig5_maps", grids)}};
  return findings;
}

}  // namespace trochoid::detail
