#include "cli/comparison_output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/judge/summary.hpp"

namespace trochoid::cli {

void ComparisonOutput::add_to(CLI::App& command) {
  add_format_option(command, csv);
  command
      .add_option("--worst", worst,
                  "Save the ten worst losses of each solver and cause as a problem file")
      ->type_name("FILE");
}

Exit ComparisonOutput::show(const detail::ShardResult& result) const {
  const auto any_report = [&](const auto& test) {
    return std::any_of(result.reports.begin(), result.reports.end(), test);
  };
  detail::write_file("-", csv ? detail::reports_csv(result.reports) : to_string(result.reports));
  if (worst) {
    detail::write_file(*worst, detail::worst_cases_csv(result.reports));
  } else if (any_report([](const SolverReport& report) { return !report.worst.empty(); })) {
    say("To save the worst cases as a problem file, add --worst FILE.");
  }
  const auto reference = result.settings.find("reference");
  if (reference != result.settings.end() &&
      any_report([&](const SolverReport& report) { return report.solver == reference->second; })) {
    say(fmt::format(
        "{} is also the reference, so it can lose only to another entrant. See --reference.",
        reference->second));
  }
  if (result.bad_rows > 0) complain(fmt::format("{} bad rows were left out", result.bad_rows));
  const bool broken = any_report([](const SolverReport& report) { return !report.kept_promise(); });
  return broken || result.bad_rows > 0 ? Exit::finding : Exit::success;
}

}  // namespace trochoid::cli
