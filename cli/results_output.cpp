#include "cli/results_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "cli/messages.hpp"
#include "cli/options.hpp"
#include "harness/csv/csv_writer.hpp"
#include "harness/system/file.hpp"
#include "harness/tally/summary.hpp"

namespace trochoid::cli {

using detail::Tally;

void say_where_the_report_is(const std::string& folder) {
  if (!detail::has_gnuplot())
    complain(fmt::format("the tables are written, but no figures: {}", detail::gnuplot_advice));
  say(fmt::format("The whole report is {}",
                  (std::filesystem::path(folder) / "report.html").string()));
}

void ResultsOutput::add_to(CLI::App& command) {
  add_format_option(command, csv);
  command
      .add_option("--worst", worst,
                  "Save the ten worst cases of each solver and finding as a problem file")
      ->type_name("FILE");
}

void ResultsOutput::add_report_option(CLI::App& command) {
  command
      .add_option(
          "--report", report,
          "Write a report with tables and figures to this folder, in HTML, Markdown, LaTeX and CSV")
      ->type_name("DIR");
}

Exit ResultsOutput::show_and_report(const std::function<detail::Results()>& run,
                                    const std::optional<detail::Rerun>& rerun) const {
  if (!report) return show_comparison(run());
  detail::ReportFiles files(*report);
  const detail::Results results = run();
  const Exit exit = show_comparison(results);
  write_comparison(files, results, rerun);
  say_where_the_report_is(*report);
  return exit;
}

Exit ResultsOutput::show_comparison(const detail::Results& results) const {
  const std::vector<Tally>& tallies = results.tallies;
  const Tally all = sum_of(tallies);
  if (all.problems() + results.bad_rows == 0) {
    throw std::runtime_error(results.out_of_range > 0 ? "no problem is within the range given"
                                                      : "the run had no problems to compare on");
  }
  detail::write_file("-", csv ? comparison_csv(tallies) : comparison_text(tallies));
  if (worst) {
    detail::write_file(*worst, worst_cases_csv(tallies));
  } else if (!all.worst.empty()) {
    say("To save the worst cases as a problem file, add --worst FILE.");
  }
  const auto reference = results.settings.find("reference");
  if (reference != results.settings.end() &&
      std::ranges::count(tallies, reference->second, &Tally::name) > 0) {
    say(fmt::format(
        "{} is also the reference, so it can lose only to another entrant. See --reference.",
        reference->second));
  }
  if (results.out_of_range > 0)
    say(fmt::format("{} problems outside the range were left out", results.out_of_range));
  if (results.bad_rows > 0) complain(fmt::format("{} bad rows were left out", results.bad_rows));
  const bool all_asked = std::ranges::any_of(
      tallies, [](const Tally& tally) { return tally.count(detail::Cause::not_asked) == 0; });
  if (!all_asked && all.failure.empty())
    complain("some rows go beyond the paper's problem, and none of these solvers takes them");
  return std::ranges::all_of(tallies, &Tally::kept_promise) && results.bad_rows == 0 && all_asked
             ? Exit::success
             : Exit::finding;
}

Exit ResultsOutput::show_certificates(const detail::Results& results, bool with_counts) const {
  const Tally all = sum_of(results.tallies);
  if (all.problems() == 0) throw std::runtime_error("the run had no rows to certify");
  if (with_counts) {
    const detail::Table table = certificate_table(results.tallies);
    detail::write_file("-", csv ? detail::as_csv(table) : detail::aligned(table));
  }
  if (worst) {
    std::string rows = results.header;
    for (const Tally& tally : results.tallies) {
      for (const auto& row : tally.uncertified) rows += row.second;
    }
    detail::write_file(*worst, rows);
  }
  std::vector<std::string> findings;
  for (const auto& [finding, count] : all.findings())
    findings.push_back(fmt::format("{} {}", count, finding));
  say(fmt::format("{} of {} certified ({})", all.certified(), all.problems(),
                  fmt::join(findings, ", ")));
  using enum Certificate::Reason;
  if (all.count(time_only) + all.count(too_fast) + all.count(too_slow) > 0)
    say("A time without a path can only be bounded. To certify it, give its word and durations.");
  if (all.count(beats_exact) > 0)
    say("Where the reason is beats_exact, no exact arrival is sooner, but a near miss may be.");
  if (all.certified() == all.problems()) return Exit::success;
  if (with_counts && !worst) say("To save the rows that are not, add --worst FILE.");
  return Exit::finding;
}

}  // namespace trochoid::cli
