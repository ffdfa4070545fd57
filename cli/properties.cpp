#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/entrant_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/system/file.hpp"
#include "harness/tally/summary.hpp"
#include "properties/solver_properties.hpp"

namespace trochoid::cli {
namespace {

using Outcomes = std::vector<detail::PropertyOutcome>;

struct PropertiesArguments {
  EntrantOptions entrant;
  detail::PropertyTerms terms;
  std::uint64_t cases = PropertySettings{}.cases;
  bool csv = false;
};

std::string outcomes_text(const Outcomes& outcomes) {
  std::string text;
  for (const detail::PropertyOutcome& outcome : outcomes) {
    text += fmt::format("{:7}{}", outcome.verdict(), outcome.name);
    if (!outcome.left_out.empty())
      text += " (does not apply: " + detail::printable(outcome.left_out) + ")";
    if (!outcome.failure.empty())
      text += fmt::format("\n       {}\n       {}", detail::printable(outcome.reason()),
                          outcome.flags());
    text += '\n';
  }
  return text;
}

std::string outcomes_csv(const Outcomes& outcomes) {
  std::string csv = "property,verdict,reason,flags\n";
  for (const detail::PropertyOutcome& outcome : outcomes) {
    detail::append_row(csv, outcome.name, outcome.verdict(), outcome.reason() + outcome.left_out,
                       outcome.flags());
  }
  return csv;
}

Exit run_properties(const PropertiesArguments& arguments) {
  const EntrantOptions& options = arguments.entrant;
  Entered entered = options.only_one();
  if (entered.solver && options.four_words) entered.solver->promise = Promise::best_of_four;
  detail::PropertyTerms terms = arguments.terms;
  terms.settings.cases = static_cast<int>(arguments.cases);
  terms.still_air = options.still_air;

  const auto entrant = options.enter(entered);
  const Outcomes outcomes =
      entered.solver ? check_solver(*entered.solver, terms) : check_entrant(*entrant, terms);
  detail::write_file("-", arguments.csv ? outcomes_csv(outcomes) : outcomes_text(outcomes));

  const auto count = [&](std::string_view verdict) {
    return std::ranges::count(outcomes, verdict, &detail::PropertyOutcome::verdict);
  };
  say(fmt::format("{} ({}): {} of {} properties held, on {} cases each.",
                  detail::printable(entered.name), detail::promise_text(entrant->promise()),
                  count("holds"), count("holds") + count("FAILS"),
                  detail::with_commas(arguments.cases)));
  if (count("FAILS") > 0)
    say(fmt::format("To see a counterexample, add its flags to: trochoid solve {}",
                    options.flags_for(entered)));
  if (!entrant->failure().empty()) complain(entrant->failure());
  return count("FAILS") == 0 && entrant->failure().empty() ? Exit::success : Exit::finding;
}

}  // namespace

Command add_properties_command(CLI::App& app) {
  const auto arguments = std::make_shared<PropertiesArguments>();
  CLI::App& command = *app.add_subcommand(
      "properties", "Run the property-based tests on a solver, and shrink what fails");
  arguments->entrant.add_solver(command, "A built-in solver");
  arguments->entrant.add_tables(command);
  arguments->entrant.add_promises(command);
  add_tolerance_option(command, arguments->terms.tolerance);
  add_whole_number(command, "--count", arguments->cases, "Cases for each property (default 1000)",
                   1, 100'000'000);
  add_seed_option(command, arguments->terms.settings.seed);
  add_format_option(command, arguments->csv);
  command.footer(
      R"(Exits 1 if a property fails. Each counterexample is given as flags for trochoid solve.

Examples:
  trochoid properties --solver shkel --roots bracketed
  trochoid properties --plugin mine.so --still-air)");
  return {&command, [arguments] { return run_properties(*arguments); }};
}

}  // namespace trochoid::cli
