// The paper's appendix: its counterexample, the switching function S12, and Figs. 6 and 7.
#include <fmt/format.h>

#include <numbers>

#include "experiments/experiment.hpp"
#include "report/figures/grid.hpp"
#include "report/figures/scene.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

Problem appendix_problem(double alpha, double beta) {
  return {{0, 0, alpha}, {4.01, 0, beta}, {}, 1, 1};
}

Path path_of(const Problem& problem, Word word) {
  return solve_words(problem, {word}, bracketed_roots).path;
}

// RSR's length less RSL's, as long as no arc wraps round. So a negative value selects RSR.
double switching_function(const Problem& problem) {
  const Path rsr = path_of(problem, Word::RSR);
  const Path rsl = path_of(problem, Word::RSL);
  return rsr.durations[1] - rsl.durations[1] - 2 * (rsl.durations[2] - std::numbers::pi);
}

Figure counterexample_figure(const Problem& problem) {
  std::vector<Scene> panels{Scene("The three paths"), Scene("The start, enlarged")};
  for (Scene& scene : panels) {
    for (const Word word : {Word::RSR, Word::RSL, Word::LSR})
      scene.add_path(problem, path_of(problem, word), Frame::ground, word == Word::LSR);
    scene.add_pose(problem.start, "start");
  }
  panels[0].add_pose(problem.goal, "goal");
  panels[1].zoom(0.15, 0.05, 0.5);
  return scene_figure("fig7_counterexample",
                      "Fig. 7. The appendix's example. LSR, in bold, is the shortest. RSR must "
                      "turn almost a full circle first.",
                      panels);
}

}  // namespace

Findings run_appendix(const RunPlan& plan) {
  const Problem example = appendix_problem(0.36, 3.111);
  const auto length = [&](Word word) { return path_of(example, word).time(); };
  Table lengths{{"word", "first arc", "straight", "last arc", "length"}};
  for (const Word word : {Word::LSR, Word::RSL, Word::RSR, Word::LSL}) {
    const auto [first, straight, last] = path_of(example, word).durations;
    lengths.push_back({name(word)});
    for (const double value : {first, straight, last, length(word)})
      lengths.back().push_back(decimals(value, 6));
  }

  constexpr double quarter = std::numbers::pi / 2;
  const auto best_word = [](double alpha, double beta) {
    return word_code(solve_direct(appendix_problem(alpha, beta)).path.word);
  };
  const Grid cell({0, quarter}, {quarter, 2 * quarter}, plan.map_points(), best_word);
  const Grid corner({0, 0.6}, {2 * quarter - 0.08, 2 * quarter}, plan.map_points(), best_word);
  const double s12 = switching_function(example);

  Findings findings{"The appendix's counterexample"};
  findings.paragraphs = {
      fmt::format("At 4.01 radii, LSR is the shortest word on {:.2f}% of cell a12, by a grid of {} "
                  "by {} headings.",
                  100 * cell.share_of(word_code(Word::LSR)), plan.map_points(), plan.map_points())};
  findings.claims = {{"appendix_example",
                      "",
                      "LSR is shortest at the appendix's example",
                      "radii of lead",
                      {},
                      exactly(length(Word::RSL) - length(Word::LSR)),
                      holds_if(solve_exhaustive(example).path.word == Word::LSR &&
                                   find_cell(example) == Cell{1, 2},
                               "the example lies in a12, and the exhaustive solver returns LSR")},
                     {"switching_function",
                      "",
                      "S12 picks RSR there, though RSL is shorter",
                      "",
                      {},
                      exactly(s12),
                      holds_if(s12 < 0 && length(Word::RSL) < length(Word::RSR),
                               "S12 is negative, which selects RSR, while RSL is the shorter"),
                      fmt::format("RSR is longer by {:.4f} radii. S12 leaves out the full circle "
                                  "that RSR's first arc gains.",
                                  length(Word::RSR) - length(Word::RSL))}};
  findings.tables = {{"appendix", "The four words at the appendix's example, in radii", lengths}};
  findings.figures = {{"fig6_cell",
                       "Fig. 6. The shortest word in cell a12 at 4.01 radii, with the corner where "
                       "LSR wins enlarged.",
                       word_map_files("fig6_cell", std::array{cell, corner})},
                      counterexample_figure(example)};
  return findings;
}

}  // namespace trochoid::detail
