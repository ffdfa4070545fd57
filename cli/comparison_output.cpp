#include "cli/comparison_output.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/run/summary.hpp"
#include "harness/system/file.hpp"

namespace trochoid::cli {

void ComparisonOutput::add_to(CLI::App& command) {
  add_format_option(command, csv);
  command
      .add_option("--worst", worst,
                  "Save the ten worst losses of each solver and cause as a problem file")
      ->type_name("FILE");
}

Exit ComparisonOutput::show(const detail::Comparison& result) const {
  if (report_of(result.standings.at(0)).problems() + result.bad_rows == 0)
    throw std::runtime_error("the run had no problems to compare on");
  const auto any_standing = [&](const auto& test) {
    return std::any_of(result.standings.begin(), result.standings.end(), test);
  };
  detail::write_file("-", csv ? standings_csv(result.standings) : standings_text(result.standings));
  if (worst) {
    detail::write_file(*worst, detail::worst_cases_csv(result.standings));
  } else if (any_standing([](const detail::Standing& one) { return !one.worst.empty(); })) {
    say("To save the worst cases as a problem file, add --worst FILE.");
  }
  const auto reference = result.settings.find("reference");
  if (reference != result.settings.end() &&
      any_standing([&](const detail::Standing& one) { return one.solver == reference->second; })) {
    say(fmt::format(
        "{} is also the reference, so it can lose only to another entrant. See --reference.",
        reference->second));
  }
  if (result.bad_rows > 0) complain(fmt::format("{} bad rows were left out", result.bad_rows));
  const bool broken =
      any_standing([](const detail::Standing& one) { return !report_of(one).kept_promise(); });
  return broken || result.bad_rows > 0 ? Exit::finding : Exit::success;
}

}  // namespace trochoid::cli
