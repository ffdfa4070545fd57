// What finer tables save: for the paper's solver in wind, and for Dubins's closed forms near the
// goal.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "comparison/saving.hpp"
#include "experiments/experiment.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/shrink/shrink.hpp"
#include "harness/tables/table_hunt.hpp"
#include "harness/text/text.hpp"
#include "solvers/paper/still_air.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/harness/flight.hpp"

namespace trochoid::detail {
namespace {

struct DerivedTable {
  std::shared_ptr<const SectorTable> table;
  std::size_t bands;
  std::size_t entries;
  std::string borders;

  Row description() const {
    return {table->sectors(), bands, borders, entries,
            decimals(static_cast<double>(entries) / static_cast<double>(table->rows().size()), 2)};
  }
};

std::vector<DerivedTable> derive_tables(const RunPlan& plan,
                                        const std::vector<std::vector<double>>& bandings,
                                        WordSet elsewhere) {
  std::vector<DerivedTable> tables;
  for (const std::vector<double>& borders : bandings) {
    // Many bands take as long as twice the sectors.
    const int most_sectors = plan.choose(8, 32) / (borders.size() > 2 ? 2 : 1);
    for (int sectors = 4; sectors <= most_sectors; sectors *= 2) {
      const SectorTable blank = SectorTable::blank(sectors, borders, LongPath::four_radii);
      const HuntResult found = hunt(blank, {.seed = plan.seed, .in_wind = false});
      tables.push_back(
          {std::make_shared<const SectorTable>(repaired(blank, found).with_elsewhere(elsewhere)),
           borders.size() - 1, found.counterexamples.size(),
           fmt::format("{}", fmt::join(borders, " "))});
    }
  }
  return tables;
}

// How many of `counted` it tries on a problem.
double mean_words(const SectorTable& table, std::span<const Problem> problems, WordSet counted) {
  double sum = 0;
  for (const Problem& problem : problems) {
    const WordSet tried = table.words_of(table.find_row(problem));
    for (const Word word : all_words) sum += counted.contains(word) && tried.contains(word) ? 1 : 0;
  }
  return sum / static_cast<double>(problems.size());
}

void add_far_goals(Findings& findings, const RunPlan& plan) {
  const std::vector<DerivedTable> tables =
      derive_tables(plan, {{4, infinity}, {4, 6, 10, infinity}}, four_words);
  const std::vector<Problem> problems =
      draw_problems("curvature", plan.seed, 10 * plan.study_problems());
  Table table{{"solver", "sectors", "bands", "borders (R)", "entries", "words a row",
               "LSR or RSL a problem", "ceiling (%)", "newton (%)", "chebyshev (%)",
               "bracketed (%)"}};
  for (const DerivedTable& each : tables) {
    const double numerical = mean_words(*each.table, problems, {Word::LSR, Word::RSL});
    Row& row = table.emplace_back(each.description());
    row.insert(row.begin(), "table");
    row.insert(row.end(), {decimals(numerical, 2), decimals(100 - 50 * numerical, 1)});
  }
  table.emplace_back(Row{"switched"}).resize(8);

  double widest = 0;
  // Dearer roots get fewer problems, so that each takes about as long.
  for (const auto& [roots, thinning] :
       {std::pair(RootFinding{}, 50), std::pair(chebyshev_roots, 10),
        std::pair(bracketed_roots, 1)}) {
    std::vector<Solver> solvers{find_solver("techy", roots)};
    for (const DerivedTable& each : tables)
      solvers.push_back(sector_solver("table", each.table, roots));
    solvers.push_back(find_solver("switched", roots));
    const std::vector<Timing> times =
        time_solvers("sectors", solvers, std::span(problems).first(problems.size() / thinning));
    for (std::size_t i = 1; i < solvers.size(); ++i) {
      const auto [saved, interval] = saving(times[i], times[0]);
      table[i].push_back(decimals(saved, 1));
      widest = std::max(widest, (interval.high - interval.low) / 2);
    }
  }
  findings.paragraphs.push_back(
      fmt::format("Each table is derived as trochoid table derive does it. Every entry has a "
                  "confirmed witness. That none is missing is proved for four and eight sectors "
                  "beyond 4R, and is otherwise only evidence. The first table times Algorithm 1 "
                  "against techy on the sampler curvature, in wind. As in the paper, all four "
                  "words are tried within 4R. The ceiling is what would be saved if LSR and RSL "
                  "were the only cost. Every saving's 95% interval is within {:.1f} points of it.",
                  widest));
  findings.own_findings.push_back(
      fmt::format("Eight sectors in place of the paper's four raise the saving from {}% to {}%, "
                  "with its root finding. Switching tests save {}%.",
                  table[1][8].text(), table[2][8].text(), table.back()[8].text()));
  findings.tables.push_back(
      {"sectors", "The time that finer tables save, with each root finder", table});
}

// The row in which a goal lies after so many seconds of drift, whether or not it is long.
const SectorTable::Row* row_after(const SectorTable& table, const Problem& problem,
                                  double seconds) {
  const double x = (problem.goal.x - problem.wind.x * seconds - problem.start.x) / problem.radius;
  const double y = (problem.goal.y - problem.wind.y * seconds - problem.start.y) / problem.radius;
  const double bearing = std::atan2(y, x);
  return table.row_at({sector_of(problem.start.heading - bearing, table.sectors()),
                       sector_of(problem.goal.heading - bearing, table.sectors())},
                      std::sqrt(x * x + y * y), false);
}

Solver by_closed_forms(const std::shared_ptr<const SectorTable>& table) {
  return {"closed forms", Promise::optimal, [table](const Problem& problem) {
            const SectorTable::Row* const row = table ? row_after(*table, problem, 0) : nullptr;
            Fastest fastest;
            StillAirWords(to_wind_frame(problem))
                .offer(row != nullptr ? row->words : all_words, fastest);
            return fastest.in_seconds(problem);
          }};
}

// Even if the place of the meeting were known in advance.
bool fails_in_wind(const SectorTable& table, const Problem& problem) {
  const Path best = solve_direct(problem).path;
  const SectorTable::Row* const row = row_after(table, problem, best.time());
  if (row == nullptr || row->words.contains(best.word)) return false;
  const Solution listed = solve_any_words(problem, row->words, bracketed_roots);
  return !listed.ok() || is_slower(problem, listed.path.time(), best.time());
}

std::string failure_in_wind(const SectorTable& table, std::span<const Problem> problems) {
  // Far from any tie, and wrong whichever of the two rows is read.
  const auto fails_plainly = [&](const Problem& problem) {
    const SectorTable::Row* const at_first = row_after(table, problem, 0);
    const Path best = solve_direct(problem).path;
    return at_first != nullptr && !at_first->words.contains(best.word) &&
           fails_in_wind(table, problem) && std::ranges::min(best.durations) > best.time() / 20;
  };
  const auto first = std::ranges::find_if(problems, fails_plainly);
  if (first == problems.end()) return "";
  const Problem example = shrink(*first, fails_plainly);
  const Path best = solve_direct(example).path;
  const SectorTable::Row& row = *row_after(table, example, best.time());
  return fmt::format(
      " With {}, the fastest path is {} in {:.4g} s. It meets the goal in cell {}, which lists "
      "only {}.",
      as_flags(example), name(best.word), best.time(), row_name(table, row), to_string(row.words));
}

void add_near_goals(Findings& findings, const RunPlan& plan) {
  const std::vector<DerivedTable> tables =
      derive_tables(plan, {{0, 4}, {0, 1, 2, 3, 4}}, all_words);
  const SectorTable& finest = *tables.back().table;
  std::vector<Problem> windy = draw_problems("radius", plan.seed, 30 * plan.study_problems());
  std::vector<Problem> still = windy;
  for (Problem& problem : still) problem.wind = {};
  std::erase_if(still, [&](const Problem& problem) { return finest.find_row(problem) == nullptr; });
  std::erase_if(windy, [&](const Problem& problem) {
    return row_after(finest, problem, solve_direct(problem).path.time()) == nullptr;
  });
  windy.resize(std::min<std::size_t>(windy.size(), plan.study_problems()));

  std::vector<Solver> solvers{by_closed_forms(nullptr)};
  for (const DerivedTable& each : tables) solvers.push_back(by_closed_forms(each.table));
  const std::vector<Timing> times = time_solvers("sectors, near goals", solvers, still);
  Table table{{"sectors", "bands", "borders (R)", "entries", "words a row", "words a problem",
               "saving (%)", "low", "high", "would fail in wind (%)"}};
  for (std::size_t i = 0; i < tables.size(); ++i) {
    const SectorTable& each = *tables[i].table;
    const auto [saved, interval] = saving(times[i + 1], times[0]);
    const auto wrong = std::ranges::count_if(
        windy, [&](const Problem& problem) { return fails_in_wind(each, problem); });
    Row& row = table.emplace_back(tables[i].description());
    row.insert(row.end(), {decimals(mean_words(each, still, all_words), 2), decimals(saved, 1),
                           decimals(interval.low, 1), decimals(interval.high, 1),
                           decimals(proportion(wrong, windy.size(), 100).value, 2)});
  }
  findings.paragraphs.push_back(
      fmt::format("The second table has the goals of the sampler radius that lie within 4R, in "
                  "still air. The baseline is Dubins's closed forms for all six words, in {:.0f} "
                  "ns. In wind these rows are never used, because the least time can jump there. "
                  "The last column says how often they would fail, on {} goals that are met within "
                  "4R, even if the place of the meeting were known.{}",
                  times[0].median, with_commas(windy.size()), failure_in_wind(finest, windy)));
  findings.own_findings.push_back(fmt::format(
      "For near goals in still air, a table of {} sectors and {} bands leaves {} of the six words, "
      "and saves {}% of the time.",
      finest.sectors(), tables.back().bands, table.back()[5].text(), table.back()[6].text()));
  findings.tables.push_back(
      {"near_sectors", "What a table is worth within 4R, with 95% intervals", table});
}

}  // namespace

Findings run_sectors(const RunPlan& plan) {
  Findings findings{"Finer tables, and tables for near goals"};
  add_far_goals(findings, plan);
  add_near_goals(findings, plan);
  findings.figures = {
      {"sectors",
       "The time saved against the sectors. Solid lines have one band, and dashed ones "
       "several. The dotted lines are switched.",
       {{"sectors.csv", as_csv(findings.tables[0].cells)},
        {"near_sectors.csv", as_csv(findings.tables[1].cells)}}}};
  return findings;
}

}  // namespace trochoid::detail
