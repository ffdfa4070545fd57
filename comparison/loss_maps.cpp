#include "comparison/loss_maps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "comparison/map_settings.hpp"
#include "report/figures/grid.hpp"
#include "report/figures/series.hpp"
#include "solvers/angles.hpp"

namespace trochoid::detail {
namespace {

constexpr double nanoseconds_for_a_map = 2e9;
constexpr double least_points = 8;
constexpr double most_points = 120;
// Near enough to show what happens within 4R, which is 280 m.
constexpr Interval positions{-500, 500};

struct MapPanel {
  const char* title;
  bool over_headings;
  bool windy;
};

constexpr std::array map_panels{MapPanel{"still air", true, false}, MapPanel{"wind", true, true},
                                MapPanel{"still air", false, false}, MapPanel{"wind", false, true}};

// The best word where the entrant's answer is not the optimum, and elsewhere none.
Grid losses_of(const Entrants& entrant, const MapPanel& panel, int points,
               ComparisonOptions options) {
  const Interval side = panel.over_headings ? Interval{-pi, pi} : positions;
  const Grid blank(side, side, points, [](double, double) { return no_word; });
  // Headings are posed from 0 to 2 pi, as the samplers pose them.
  std::vector<Problem> problems;
  blank.for_each([&](double x, double y, double /*value*/) {
    problems.push_back(panel.over_headings
                           ? map_problem(wrap_turn(x), {470, 0, wrap_turn(y)}, panel.windy)
                           : position_problem(x, y, panel.windy));
  });
  std::vector<double> words(problems.size(), no_word);
  options.on_record = [&](const Record& record) {
    if (fault_kind_of(record.finding.cause) && record.finding.best)
      words[record.index] = word_code(record.finding.best->word);
  };
  run_entrants(entrant, listed_source(problems), options);
  return blank.with_values(std::move(words));
}

}  // namespace

Findings loss_map_findings(Entrants entrants, std::span<const Cost> costs,
                           ComparisonOptions options) {
  options.problems_kept = 0;
  std::vector<Grid> grids;
  std::vector<std::string> titles;
  std::vector<std::string> losers;
  std::vector<std::string> clean;
  std::vector<std::string> unmapped;
  for (std::size_t e = 0; e < entrants.size(); ++e) {
    const std::string name = entrants[e]->name();
    if (!(costs[e].timing.median > 0)) {
      unmapped.push_back(name);
      continue;
    }
    Entrants one;
    one.push_back(std::move(entrants[e]));
    const auto points = static_cast<int>(std::clamp(
        std::sqrt(nanoseconds_for_a_map / costs[e].timing.median), least_points, most_points));
    std::vector<Grid> row;
    titles.clear();
    for (const MapPanel& panel : map_panels) {
      if (panel.windy && options.still_air) continue;
      row.push_back(losses_of(one, panel, points, options));
      titles.emplace_back(panel.title);
    }
    const bool loses =
        std::ranges::any_of(row, [](const Grid& grid) { return grid.share_of(no_word) < 1; });
    const bool is_whole = !one[0]->is_given_up();
    (!is_whole ? unmapped : loses ? losers : clean).push_back(name);
    if (is_whole && loses) grids.insert(grids.end(), row.begin(), row.end());
  }

  Findings findings{"Where each solver loses"};
  findings.paragraphs = {
      "At the settings of the paper's Fig. 5: airspeed 20 m/s, radius 70 m, and wind of 12.65 m/s "
      "towards 0.322 rad. Over headings, the goal is 470 m along +x. Over positions, the start is "
      "at the origin and the headings are 45 and 135 degrees. A thin fault can pass between a "
      "map's points: trochoid hunt looks for those."};
  if (!clean.empty())
    findings.paragraphs.push_back(
        fmt::format("No loss on any of these maps: {}.", fmt::join(clean, ", ")));
  if (!unmapped.empty())
    findings.paragraphs.push_back(
        fmt::format("Not mapped, for failing too often: {}.", fmt::join(unmapped, ", ")));
  if (losers.empty()) return findings;
  std::vector<DataFile> files;
  for (const Grid& grid : grids)
    files.push_back({fmt::format("loss_maps_{}.csv", files.size() + 1), grid.csv()});
  files.push_back(legend_file("loss_maps", titles, losers));
  findings.figures = {{"loss_maps",
                       "White where the solver gives the optimum, or outside its range. Elsewhere "
                       "the colour is that of the word that it loses. The dashed circle is 4R. "
                       "Slow solvers have coarser maps.",
                       files}};
  return findings;
}

}  // namespace trochoid::detail
