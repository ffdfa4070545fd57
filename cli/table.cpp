#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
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
};

void derive_table(const TableArguments& arguments) {
  // Every entry that a table needs is a counterexample to the empty one.
  const detail::HuntResult result = hunt({}, arguments.settings);
  if (arguments.witnesses) detail::write_file(*arguments.witnesses, counterexamples_csv(result));
  detail::write_file("-", detail::table_csv(repaired({}, result)));
  for (const detail::Counterexample& found : result.counterexamples) {
    say(fmt::format("{} needs {}: {}", name(found.witness.cell), name(found.witness.word),
                    detail::as_flags(found.witness.problem)));
  }
  say(fmt::format(
      "Each witness is confirmed in 50-digit arithmetic. A search of {} problems found no other "
      "entry. {}",
      detail::with_commas(result.problems_tried),
      repaired({}, result) == corrected_table() ? "This is the corrected table, which is proved to "
                                                  "need none (docs/proof-of-the-table.md)."
                                                : "That is not a proof."));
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
  add_seed_option(*derive, arguments->settings.seed);
  add_threads_option(*derive);
  derive->footer("Example:\n  trochoid table derive --witnesses witnesses.csv");

  return {&command, [arguments, show] {
            if (show->parsed()) {
              detail::write_file("-", detail::table_csv(detail::load_table(arguments->name)));
            } else {
              derive_table(*arguments);
            }
            return Exit::success;
          }};
}

}  // namespace trochoid::cli
