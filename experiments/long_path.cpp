// When is a path long? The paper calls the original test wrong, and itself keeps to 4R.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "experiments/experiment.hpp"
#include "experiments/sweep.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/tables/confirm.hpp"
#include "harness/text/text.hpp"
#include "report/figures/grid.hpp"
#include "trochoid/trochoid.hpp"

namespace trochoid::detail {
namespace {

constexpr double example_alpha = 0.4;
constexpr double example_beta = 3.6;
constexpr double example_distance = 2;

Problem in_still_air(double alpha, double beta, double distance) {
  return {{0, 0, alpha}, {distance, 0, beta}, {}, 1, 1};
}

// The share of the optimum's time that the corrected table's cell adds to it, beyond rounding.
double loss_in_cell(const Problem& problem, Cell cell, const Path& optimum) {
  if (corrected_table()[cell].contains(optimum.word)) return 0;
  const Solution answer = solve_words(problem, corrected_table()[cell], bracketed_roots);
  const double loss = answer.ok() ? answer.path.time() / optimum.time() - 1
                                  : std::numeric_limits<double>::infinity();
  return loss > 1e-9 ? loss : 0;
}

double loss_in_still_air(double alpha, double beta, double distance) {
  const Problem problem = in_still_air(alpha, beta, distance);
  return loss_in_cell(problem, {quadrant(alpha), quadrant(beta)}, solve_direct(problem).path);
}

// In per cent, over distances from the test's threshold to 4R, most of them near the threshold.
Grid worst_losses(LongPath test, int points) {
  constexpr int distances = 48;
  const Interval circle{0, 2 * std::numbers::pi};
  return {circle, circle, points, [test](double alpha, double beta) {
            const double nearest = long_path_threshold(test, alpha, beta);
            double worst = 0;
            for (int step = 1; step <= distances; ++step) {
              const double distance = std::lerp(nearest, 4, std::pow(step / (distances + 1.0), 2));
              worst = std::max(worst, loss_in_still_air(alpha, beta, distance));
            }
            return 100 * worst;
          }};
}

Figure long_path_figure(const Grid& shkel, const Grid& lim, int points) {
  const Grid missed({0, 2 * std::numbers::pi}, {0, 4.5}, points, [](double beta, double distance) {
    const Word best = solve_direct(in_still_air(example_alpha, beta, distance)).path.word;
    return loss_in_still_air(example_alpha, beta, distance) > 0 ? word_code(best) : no_word;
  });
  Table thresholds{{"beta"}};
  for (const LongPath test : all_long_paths) thresholds.back().emplace_back(name(test));
  for (int degrees = 0; degrees <= 360; ++degrees) {
    const double beta = degrees * std::numbers::pi / 180;
    thresholds.push_back({decimals(beta, 4)});
    for (const LongPath test : all_long_paths)
      thresholds.back().emplace_back(decimals(long_path_threshold(test, example_alpha, beta), 4));
  }
  std::vector<DataFile> files = word_map_files("long_path", std::span(&missed, 1));
  files.push_back({"long_path_thresholds.csv", as_csv(thresholds)});
  files.push_back({"long_path_shkel.csv", shkel.csv()});
  files.push_back({"long_path_lim.csv", lim.csv()});
  return {"long_path",
          "Where each test holds and fails, in still air. Above: colour marks the goals for which "
          "the corrected table's cell lacks the fastest word, so a test fails where colour lies "
          "above its line. Below: for all headings, the most that the table loses on a goal that "
          "the test calls long. White is no loss.",
          files};
}

// Ways to carry a test into wind, where the goal drifts.
enum WindForm : std::uint8_t {
  algorithm_1,
  four_radii_until_met,
  lim_until_met,
  lim_at_start,
  shkel_until_met,
  wind_forms
};

constexpr std::array<std::string_view, wind_forms> wind_form_names{
    "4r, to the end of the segment (Algorithm 1)", "4r, until the goal is met",
    "lim, until the goal is met", "lim, at the start alone", "shkel, until the goal is met"};

// The two forms that no solver offers are given the cell in which the optimum meets the goal.
std::array<std::optional<Cell>, wind_forms> cells_in_wind(const Problem& problem,
                                                          const Path& optimum) {
  const auto [x, y, start, goal, wind] = to_wind_frame(problem);
  const double met_x = x - wind * optimum.time() * problem.airspeed / problem.radius;
  const auto cell_if = [bearing = std::atan2(y, met_x), alpha = start, beta = goal](bool is_long) {
    return is_long ? std::optional(Cell{quadrant(alpha - bearing), quadrant(beta - bearing)})
                   : std::nullopt;
  };
  const double first_bearing = std::atan2(y, x);
  return {find_cell(problem), cell_if(std::hypot(std::clamp(0.0, met_x, x), y) > 4),
          find_cell_under(problem, LongPath::lim),
          cell_if(std::hypot(x, y) >
                  long_path_threshold(LongPath::lim, start - first_bearing, goal - first_bearing)),
          find_cell_under(problem, LongPath::shkel)};
}

struct WindCounts {
  Counters<wind_forms> with_cell;
  Counters<wind_forms> wrong;

  WindCounts& operator+=(const WindCounts& other) {
    with_cell += other.with_cell;
    wrong += other.wrong;
    return *this;
  }
};

WindCounts count_in_wind(std::string_view sampler_name, std::uint64_t problems,
                         std::uint64_t seed) {
  const Sampler& sampler = find_sampler(sampler_name);
  return sweep<WindCounts>("long paths", problems, [&](WindCounts& counts, std::uint64_t index) {
    const Problem problem = sampler.draw(seed, index);
    const Path optimum = solve_direct(problem).path;
    const auto cells = cells_in_wind(problem, optimum);
    for (std::size_t form = 0; form < cells.size(); ++form) {
      const std::optional<Cell> cell = cells[form];
      if (!cell) continue;
      ++counts.with_cell[form];
      counts.wrong[form] += loss_in_cell(problem, *cell, optimum) > 0 ? 1 : 0;
    }
  });
}

void add_wind_findings(Findings& findings, const RunPlan& plan) {
  const auto problems = plan.choose<std::uint64_t>(20'000, 500'000);
  Table table{{"sampler", "test", "called long (%)", "wrong cells", "of those called long (%)"}};
  for (const std::string_view sampler : {"curvature", "radius", "close"}) {
    const WindCounts counts = count_in_wind(sampler, problems, plan.seed);
    const auto called_long = [&](std::size_t form) {
      return proportion(counts.with_cell[form], problems, 100).value;
    };
    const auto wrong = [&](std::size_t form) {
      return proportion(counts.wrong[form], counts.with_cell[form], 100).value;
    };
    for (std::size_t form = 0; form < wind_forms; ++form) {
      table.push_back({sampler, wind_form_names[form], decimals(called_long(form), 1),
                       counts.wrong[form], digits(wrong(form), 2)});
    }
    if (counts.wrong[lim_until_met] > 0)
      findings.failures.push_back(fmt::format("lim gave a wrong cell on {} problems", sampler));
    if (sampler != "radius") continue;
    findings.own_findings = {
        fmt::format("In wind, the corrected test for a long path (lim) can be asked to hold until "
                    "the goal is met. It then gives a cell to {:.0f}% of the problems with a "
                    "uniform radius, where 4R read the same way gives {:.0f}%, and {} of those {} "
                    "cells are wrong.",
                    called_long(lim_until_met), called_long(four_radii_until_met),
                    counts.wrong[lim_until_met], with_commas(counts.with_cell[lim_until_met])),
        fmt::format("Applied at the start alone, lim gives a wrong cell on {:.1f}% of those "
                    "problems, which is {:.1f}% of the ones that it calls long.",
                    proportion(counts.wrong[lim_at_start], problems, 100).value,
                    wrong(lim_at_start))};
  }
  findings.tables.push_back(
      {"long_path_wind",
       fmt::format("The tests in wind, on {} problems from each sampler", with_commas(problems)),
       table});
}

Claim original_test_is_wrong() {
  const Problem problem = in_still_air(example_alpha, example_beta, example_distance);
  const SectorTable table = corrected_table().with_long_path(LongPath::shkel);
  const Cell cell{quadrant(example_alpha), quadrant(example_beta)};
  const Witness witness{table.number_of(table.rows_of(cell)[0]), solve_direct(problem).path.word,
                        problem};
  const Solution answer = solve_with_sectors(problem, table, bracketed_roots);
  const std::optional<Confirmation> confirmed = confirm(table, witness, answer);
  return {"long_path_condition",
          "",
          "The original test for a long path is wrong",
          "R lost",
          std::nullopt,
          exactly(confirmed ? confirmed->cost : 0),
          holds_if(confirmed.has_value(),
                   "50-digit arithmetic confirms a goal that the test calls long, where a word "
                   "outside the corrected cell is fastest"),
          fmt::format("With headings of {} and {} rad, the test calls a path long beyond {:.3f} "
                      "radii. At {} radii, the best of cell {} takes {:.3f} and {} takes {:.3f}.",
                      example_alpha, example_beta,
                      long_path_threshold(LongPath::shkel, example_alpha, example_beta),
                      example_distance, name(cell), answer.path.time(), name(witness.word),
                      solve_direct(problem).path.time())};
}

}  // namespace

Findings run_long_path(const RunPlan& plan) {
  Findings findings{"When a path is long"};
  findings.claims = {original_test_is_wrong()};
  findings.paragraphs = {
      "With the headings α and β measured from the line to the goal, two published tests call a "
      "path long beyond |sin α| + |sin β| + √(4 − c²) radii. Shkel and Lumelsky's (shkel) has c = "
      "|cos α| + |cos β|, and the correction of Lim et al. 2023 (lim) has c = cos α + cos β. We "
      "could read neither formula in its paper: lim is as in OMPL and the authors' code, and shkel "
      "as in other public code.",
      findings.claims.front().note};

  const int points = plan.choose(40, 120);
  const Grid shkel = worst_losses(LongPath::shkel, points);
  const Grid lim = worst_losses(LongPath::lim, points);
  if (lim.share_of(0) < 1) findings.failures.emplace_back("lim gave a wrong cell in still air");
  findings.paragraphs.push_back(fmt::format(
      "On a grid of headings in still air, the corrected table loses at some distance for {:.0f}% "
      "of the pairs under shkel, and for {:.0f}% under lim. That shkel fails and that lim never "
      "does are theorems in proofs/, which scripts/prove checks.",
      100 * (1 - shkel.share_of(0)), 100 * (1 - lim.share_of(0))));
  findings.figures = {long_path_figure(shkel, lim, plan.map_points())};
  add_wind_findings(findings, plan);
  return findings;
}

}  // namespace trochoid::detail
