#include "harness/judge/verify.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"

namespace trochoid::cli {
namespace {

struct VerifyArguments {
  std::string file;
  InputOptions terms;
  std::string reference = "exhaustive";
  double tolerance = default_tolerance;
};

Exit run_verify(const VerifyArguments& arguments) {
  detail::ProblemReader reader = arguments.terms.open(arguments.file, detail::Scope::flights,
                                                      detail::ProblemReader::Kind::solutions);
  const detail::VerifyCounts counts = verify_file(reader, find_solver(arguments.reference),
                                                  arguments.tolerance, detail::Output("-"));
  warn(reader.warnings());
  if (counts.rows == 0) throw std::runtime_error(reader.csv().name() + " has no rows to verify");
  std::string summary = fmt::format("{} of {} rows passed, at a tolerance of {}",
                                    counts.rows - counts.failed, counts.rows, arguments.tolerance);
  if (counts.without_path > 0)
    summary += fmt::format("; {} had no path, and were judged on time alone", counts.without_path);
  if (counts.refused > 0)
    summary += fmt::format("; {} rightly refused an invalid problem or a goal out of reach",
                           counts.refused);
  if (counts.gave_up > 0) {
    summary += fmt::format(
        "; {} refused a strong wind, as the paper's solvers may, though the goal can be reached",
        counts.gave_up);
  }
  say(summary);
  return counts.failed == 0 ? Exit::success : Exit::finding;
}

}  // namespace

Command add_verify_command(CLI::App& app) {
  const auto arguments = std::make_shared<VerifyArguments>();
  CLI::App& command = *app.add_subcommand(
      "verify", "Fly each path of a solution file, and compare it with the optimum");
  command.add_option("file", arguments->file, "A solution file, or - for standard input")
      ->required()
      ->type_name("FILE");
  add_judging_options(command, arguments->reference, arguments->tolerance);
  add_threads_option(command);
  arguments->terms.add_to(command, InputOptions::Offer::request_terms);
  command.footer(
      R"(Prints the rows that fail as CSV, and exits 1 if there are any. A file without word, t1, t2 and t3
is judged on its time, length or ground_length column.
For numbers rounded to 6 digits, try --tolerance 1e-4.

Example:
  trochoid sample --count 100 | trochoid solve --input - | trochoid verify -)");
  return {&command, [arguments] { return run_verify(*arguments); }};
}

}  // namespace trochoid::cli
