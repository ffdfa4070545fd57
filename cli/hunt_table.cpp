#include "cli/hunt_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/messages.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/system/process.hpp"
#include "harness/tables/table_hunt.hpp"
#include "harness/tables/word_lead.hpp"
#include "harness/text/number.hpp"
#include "report/figures/problem_scene.hpp"
#include "solvers/three_turns.hpp"

namespace trochoid::cli {
namespace {

using detail::SectorTable;

// The known fault's cost falls with the cube of the distance, and here it nears rounding.
constexpr double farthest_hunt = 2000;
// Standard output has them all.
constexpr std::size_t most_described = 72;

std::string table_flags(const TableHuntArguments& arguments) {
  const std::string flags = "--table " + detail::shell_word(arguments.table);
  return arguments.long_path == LongPath::four_radii
             ? flags
             : fmt::format("{} --long-path {}", flags, name(arguments.long_path));
}

std::string describe_counterexample(const SectorTable& table, const detail::Counterexample& found,
                                    const std::string& flags) {
  const detail::Witness& witness = found.witness;
  const std::string loss =
      found.table_answer.ok()
          ? fmt::format("the table's {} takes {:.3g} s more", name(found.table_answer.path.word),
                        found.confirmed.cost)
          : "the table has no path";
  return fmt::format(
      "{} lacks {}, {}: it takes {:.10g} s, and {}\n  trochoid solve {} --explain {}",
      row_name(table, table.rows()[witness.row]), name(witness.word),
      witness.problem.wind == Wind{} ? "in still air" : "in wind",
      detail::parse_number(found.confirmed.best_time).value, loss, flags,
      detail::as_flags(witness.problem));
}

void draw_costliest(const SectorTable& table, const detail::HuntResult& result,
                    const std::string& file) {
  const detail::Witness& witness =
      std::ranges::max_element(result.counterexamples, {}, [](const auto& found) {
        return found.confirmed.cost;
      })->witness;
  const Path best = detail::solve_one_word(witness.problem, witness.word).path;
  detail::write_file(file, draw(detail::solution_figure(witness.problem, best,
                                                        row_name(table, table.rows()[witness.row])),
                                detail::drawable_format(file)));
  say(fmt::format("{} shows the costliest, {}, with the missing word in bold.", file,
                  id_of(table, witness)));
}

double checked_min_distance(double radii, const SectorTable& table) {
  const bool reaches_nearer =
      !table.is_the_papers_kind() || table.long_path() != LongPath::four_radii;
  if ((reaches_nearer || radii >= 4) && radii <= farthest_hunt) return radii;
  throw std::invalid_argument(
      fmt::format("--min-distance is from 4 radii (or less, with --long-path shkel or lim) to {}, "
                  "beyond which rounding hides faults",
                  farthest_hunt));
}

std::string nearest_searched(const SectorTable& table, double least) {
  const auto nearest =
      std::ranges::min(table.rows(), {}, [](const auto& row) { return row.band.min; }).band.min;
  if (nearest != detail::Band::long_threshold)
    return fmt::format("{} radii", std::max(nearest, least));
  if (table.long_path() == LongPath::four_radii || least >= 4)
    return fmt::format("{} radii", std::max(4.0, least));
  return fmt::format("the threshold of {}{}", name(table.long_path()),
                     least > 0 ? fmt::format(", and no nearer than {} radii", least) : "");
}

// What is known of a table beyond the search.
std::string standing_of(const SectorTable& table) {
  if (!table.is_the_papers_kind())
    return "That no word is missing is evidence, not a proof. --effort searches longer.";
  const auto holds_corrected_words = [&](const SectorTable::Row& row) {
    return std::ranges::all_of(four_words, [&](Word word) {
      return row.words.contains(word) || !corrected_table()[row.cell].contains(word);
    });
  };
  if (std::ranges::all_of(table.rows(), holds_corrected_words)) {
    return fmt::format(
        "A search is not a proof, but every cell holds the corrected table's words. So this "
        "table\nis proved right for goals that stay {} (docs/proof-of-the-table.md).",
        table.long_path() == LongPath::lim ? "long by lim" : "beyond 4 radii");
  }
  return "That is evidence, not a proof. --effort searches longer. The table lacks a word of the\n"
         "corrected one, and so is wrong at 5 radii (docs/proof-of-the-table.md).";
}

}  // namespace

Exit hunt_table(TableHuntArguments arguments) {
  const SectorTable table = detail::load_table(arguments.table).with_long_path(arguments.long_path);
  if (arguments.min_distance)
    arguments.settings.min_distance = checked_min_distance(*arguments.min_distance, table);
  const detail::HuntResult result = hunt(table, arguments.settings);
  detail::write_file("-", counterexamples_csv(table, result));

  std::vector<std::string> cells;
  std::size_t described = 0;
  for (const detail::Counterexample& found : result.counterexamples) {
    if (++described <= most_described)
      say(describe_counterexample(table, found, table_flags(arguments)));
    const std::string cell =
        detail::cell_name(table.rows()[found.witness.row].cell, table.sectors());
    if (cells.empty() || cells.back() != cell) cells.push_back(cell);
  }
  if (described > most_described)
    say(fmt::format("Standard output has {} more.", described - most_described));
  const std::string extent = fmt::format(
      "{} problems, aimed at the {} words that the table leaves out, in still air and in wind, "
      "from {}",
      detail::with_commas(result.problems_tried), result.exclusions,
      nearest_searched(table, arguments.settings.min_distance));
  if (result.unconfirmed > 0)
    say(fmt::format("{} leads did not hold in 50-digit arithmetic, and were dropped.",
                    result.unconfirmed));
  if (cells.empty()) {
    say(fmt::format("No counterexample in {}.\n{}", extent, standing_of(table)));
    return Exit::success;
  }
  say(fmt::format(
      "Faulty cells: {}. Each counterexample is confirmed in 50-digit arithmetic.\nSearched {}.",
      fmt::join(cells, ", "), extent));
  const auto needs_three_turns = [](const auto& found) {
    return detail::has_three_turns(found.witness.word);
  };
  if (table.is_the_papers_kind() && std::ranges::any_of(result.counterexamples, needs_three_turns))
    say("A table of quadrants cannot list LRL or RLR. Where they win, the test for a long path is "
        "at fault.");
  say("To look at them, save standard output and run: trochoid explore FILE " +
      table_flags(arguments));
  if (arguments.plot) draw_costliest(table, result, *arguments.plot);
  return Exit::finding;
}

}  // namespace trochoid::cli
