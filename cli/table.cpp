#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/long_path_option.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/files/problem_writer.hpp"
#include "harness/files/table_file.hpp"
#include "harness/tables/table_hunt.hpp"

namespace trochoid::cli {
namespace {

struct TableArguments {
  std::string name;
  detail::SearchSettings settings{.in_wind = false};
  std::optional<std::string> witnesses;
  std::uint64_t sectors = 4;
  std::string distances = "4,inf";
  LongPath long_path = LongPath::four_radii;
};

std::vector<double> borders_in(const std::string& list) {
  std::vector<double> borders;
  for (const std::string& text : detail::split(list, ",")) {
    const auto border = detail::parse_border(text);
    if (!border || (!borders.empty() && *border <= borders.back())) {
      throw std::invalid_argument(fmt::format(
          "--distances: {} is not a number of radii, inf or long, beyond the one before it",
          detail::in_quotes(text)));
    }
    borders.push_back(*border);
  }
  if (borders.size() < 2)
    throw std::invalid_argument("--distances needs the two borders of a band, such as 4,inf");
  return borders;
}

// Every entry that a table needs is a counterexample to the empty one.
void derive_table(const TableArguments& arguments, const detail::SectorTable& empty) {
  // Larger tables keep theirs for --witnesses.
  constexpr std::size_t most_shown = 100;
  if (arguments.witnesses) detail::Output::check(*arguments.witnesses);
  const detail::HuntResult result = hunt(empty, arguments.settings);
  const detail::SectorTable table = repaired(empty, result);
  if (arguments.witnesses)
    detail::write_file(*arguments.witnesses, counterexamples_csv(empty, result));
  detail::write_file("-", table_csv(table));
  for (const detail::Counterexample& found : result.counterexamples) {
    if (result.counterexamples.size() > most_shown) break;
    say(fmt::format("{} needs {}: {}", row_name(table, table.rows()[found.witness.row]),
                    name(found.witness.word), detail::as_flags(found.witness.problem)));
  }
  if (result.unconfirmed > 0)
    say(fmt::format("{} leads did not hold in 50-digit arithmetic, and were dropped.",
                    result.unconfirmed));
  say(fmt::format(
      "{} entries in {} rows. Each has a witness that is confirmed in 50-digit arithmetic. A "
      "search of {} problems found no other entry. {}",
      detail::with_commas(result.counterexamples.size()), detail::with_commas(table.rows().size()),
      detail::with_commas(result.problems_tried),
      table == corrected_table() ? "This is the corrected table, which is proved to need none "
                                   "(docs/proof-of-the-table.md)."
                                 : "That none is missing is evidence, not a proof."));
}

}  // namespace

Command add_table_command(CLI::App& app) {
  const auto arguments = std::make_shared<TableArguments>();
  CLI::App& command =
      *app.add_subcommand("table", "Print a decision table, or derive one from the geometry");
  command.require_subcommand(1);
  command.footer("Example:\n  trochoid table show corrected > my-table.csv");

  CLI::App* show = command.add_subcommand("show", "Print a table file");
  show->add_option("name", arguments->name, "shkel, corrected, or a table file")->required();

  CLI::App* derive =
      command.add_subcommand("derive", "Build the smallest table, with a witness for each entry");
  derive
      ->add_option("--witnesses", arguments->witnesses, "Also save the witnesses as a problem file")
      ->type_name("FILE");
  add_whole_number(*derive, "--sectors", arguments->sectors,
                   "Equal sectors for each heading (default 4)", 1,
                   detail::SectorTable::most_sectors);
  derive
      ->add_option("--distances", arguments->distances,
                   "The borders of the bands: radii, inf or long (default 4,inf)")
      ->type_name("D,D,...");
  add_long_path_option(*derive, arguments->long_path);
  add_whole_number(*derive, "--effort", arguments->settings.effort,
                   "Search this many times as long (default 1)", 1, 10'000);
  add_seed_option(*derive, arguments->settings.seed);
  add_threads_option(*derive);
  derive->footer(R"(With --sectors, --distances or --long-path, the table is of format 2.

Examples:
  trochoid table derive --witnesses witnesses.csv
  trochoid table derive --sectors 8 --distances 0,2,4,inf > eight.csv)");

  return {&command, [arguments, show, derive] {
            if (show->parsed()) {
              detail::write_file("-", detail::table_csv(detail::load_table(arguments->name)));
            } else if (derive->count("--sectors") + derive->count("--distances") +
                           derive->count("--long-path") ==
                       0) {
              derive_table(*arguments, DecisionTable());
            } else {
              derive_table(*arguments, detail::SectorTable::blank(
                                           static_cast<int>(arguments->sectors),
                                           borders_in(arguments->distances), arguments->long_path));
            }
            return Exit::success;
          }};
}

}  // namespace trochoid::cli
