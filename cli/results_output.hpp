// How `compare`, `certify` and `merge` show a finished run.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>
#include <string>

#include "cli/commands.hpp"
#include "comparison/comparison_report.hpp"
#include "harness/tally/tally.hpp"

namespace trochoid::cli {

void say_where_the_report_is(const std::string& folder);

struct ResultsOutput {
  bool csv = false;
  std::optional<std::string> worst;
  std::optional<std::string> report;

  /// --format and --worst
  void add_to(CLI::App& command);
  /// --report
  void add_report_option(CLI::App& command);
  /// A folder that cannot be written is refused before `run` is called.
  Exit show_and_report(const std::function<detail::Results()>& run,
                       const std::optional<detail::Rerun>& rerun = {}) const;
  /// The counts are left out where the rows themselves were printed.
  Exit show_certificates(const detail::Results& results, bool with_counts) const;

 private:
  Exit show_comparison(const detail::Results& results) const;
};

}  // namespace trochoid::cli
