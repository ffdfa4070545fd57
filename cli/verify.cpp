#include <fmt/format.h>

#include <memory>
#include <utility>

#include "cli/commands.hpp"
#include "cli/input_options.hpp"
#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/tally/audit.hpp"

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
  const detail::Output output("-");
  std::string_view header = "line,id,finding,detail\n";
  const detail::Tally tally =
      verify_rows(file_source(reader, {}), detail::Reference(arguments.reference),
                  arguments.tolerance, [&](std::string_view csv) {
                    output.write(std::exchange(header, ""));
                    output.write(csv);
                  });
  warn(reader.warnings());
  if (tally.problems() == 0)
    throw std::runtime_error(reader.csv().name() + " has no rows to verify");

  using detail::Cause;
  std::uint64_t passed = tally.count(Cause::optimal);
  std::string remarks;
  if (tally.without_path > 0)
    remarks += fmt::format("; {} had no path, and were judged on time alone", tally.without_path);
  for (const Cause cause : {Cause::refused, Cause::declined, Cause::at_jump}) {
    passed += tally.count(cause);
    if (tally.count(cause) > 0) {
      remarks += fmt::format("; {} {}{}", tally.count(cause),
                             cause == Cause::at_jump ? "at_jump: " : "", meaning(cause));
    }
  }
  say(fmt::format("{} of {} rows passed, at a tolerance of {}{}", passed, tally.problems(),
                  arguments.tolerance, remarks));
  return passed == tally.problems() ? Exit::success : Exit::finding;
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
      R"(Prints the rows with a finding as CSV, and exits 1 if any fails. A file without word, t1, t2 and t3
is judged on its time, length or ground_length column.
For numbers rounded to 6 digits, try --tolerance 1e-4.

Example:
  trochoid sample --count 100 | trochoid solve --input - | trochoid verify -)");
  return {&command, [arguments] { return run_verify(*arguments); }};
}

}  // namespace trochoid::cli
