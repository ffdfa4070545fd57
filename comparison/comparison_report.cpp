#include "comparison/comparison_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "comparison/accuracy.hpp"
#include "comparison/loss_maps.hpp"
#include "comparison/verdicts.hpp"
#include "harness/tally/summary.hpp"
#include "harness/text/encoding.hpp"
#include "harness/text/number.hpp"
#include "harness/text/text.hpp"

namespace trochoid::detail {
namespace {

std::string setting_of(const Results& results, const std::string& name, const char* otherwise) {
  const auto found = results.settings.find(name);
  return found == results.settings.end() ? otherwise : found->second;
}

// Each with its sampler, and with a name that is plain text and its own.
std::vector<Tally> labelled(const Results& results) {
  std::vector<Tally> tallies = results.tallies;
  std::map<std::pair<std::string, std::string>, int> seen;
  for (Tally& tally : tallies) {
    if (tally.sampler.empty()) tally.sampler = setting_of(results, "sampler", "the problems given");
    tally.name = printable(as_utf8(tally.name));
    if (const int count = ++seen[{tally.sampler, tally.name}]; count > 1)
      tally.name += fmt::format("-{}", count);
  }
  return tallies;
}

Entrants entrants_named_as(const Rerun& rerun, std::span<const Tally> tallies) {
  Entrants entrants = rerun.enter();
  for (std::size_t e = 0; e < entrants.size(); ++e) entrants[e]->rename(tallies[e].name);
  return entrants;
}

std::vector<Cost> costs_of(const Results& results, std::span<const Tally> tallies,
                           const std::optional<Rerun>& rerun) {
  std::vector<Cost> costs;
  if (!rerun) {
    std::ranges::transform(tallies, std::back_inserter(costs), cost_in);
    return costs;
  }
  auto problems = results.answered.begin();
  for (const auto part : by_sampler(tallies))
    std::ranges::move(measure_costs(rerun->enter(), part, *problems++), std::back_inserter(costs));
  return costs;
}

Document cautions(const Results& results, std::span<const Cost> costs, bool is_rerun) {
  Document document;
  if (std::ranges::any_of(costs, &Cost::includes_a_pipe)) {
    document.emplace_back(Paragraph{
        "A time with a pipe includes the command's reading and writing of text, which takes "
        "microseconds, but not its start-up. As a plugin, a solver is timed without that."});
  }
  const std::string reference = setting_of(results, "reference", "direct");
  if (std::ranges::count(results.tallies, reference, &Tally::name) > 0) {
    document.emplace_back(Paragraph{fmt::format(
        "{} is also the reference, so it can lose only to another solver's path.", reference)});
  }
  if (results.out_of_range + results.bad_rows > 0) {
    document.emplace_back(
        Paragraph{fmt::format("Left out: {} problems outside the range, and {} bad rows.",
                              with_commas(results.out_of_range), with_commas(results.bad_rows))});
  }
  if (!is_rerun) {
    document.emplace_back(Paragraph{
        "This report is made from shards. Their times are means from busy machines, by a solver's "
        "batch form if it has one. Savings, maps and properties need the solvers themselves: run "
        "compare --report on fewer problems for those."});
  }
  return document;
}

}  // namespace

void write_comparison(ReportFiles& files, const Results& results,
                      const std::optional<Rerun>& rerun) {
  files.add_pdfs();
  const std::vector<Tally> tallies = labelled(results);
  const std::vector<Cost> costs = costs_of(results, tallies, rerun);
  const std::size_t solvers = by_sampler(tallies).front().size();
  const std::string title = solvers == 1 ? "A report on " + tallies[0].name
                                         : fmt::format("A comparison of {} solvers", solvers);

  const Findings properties = rerun ? rerun->properties() : Findings{};

  Document report{Heading{1, title}};
  append(report, files.section({"verdicts", true}, verdict_findings(tallies, costs)));
  for (auto& block : report) {
    if (auto* paragraph = std::get_if<Paragraph>(&block)) paragraph->leads = true;
  }
  for (const std::string& text : properties.own_findings) report.emplace_back(Paragraph{text});
  append(report, cautions(results, costs, rerun.has_value()));
  const auto add = [&](Contribution contribution, const Findings& findings) {
    report.emplace_back(Heading{2, findings.title});
    append(report, files.section(std::move(contribution), findings));
  };
  add({"findings", false}, accuracy_findings(tallies));
  if (rerun) {
    add({"costs", true}, cost_findings(costs));
    add({"maps", true},
        loss_map_findings(entrants_named_as(*rerun, tallies), costs, rerun->options));
  }
  const double tolerance = parse_number(setting_of(results, "tolerance", "1e-9")).value;
  add({"worst", false}, worst_case_findings(tallies, tolerance));
  if (rerun) add({"properties", false}, properties);

  const RunDescription run{"comparison",
                           {{"problems", sum_of(tallies).problems() / solvers}},
                           std::stoull(setting_of(results, "seed", "1")),
                           processor_name(),
                           results.settings};
  Table settings{{"setting", "value"}};
  for (const auto& [name, value] : results.settings)
    settings.push_back({printable(as_utf8(name)), printable(as_utf8(value))});
  append(report,
         {Heading{2, "This run"}, Paragraph{files.provenance(run)}, CaptionedTable{"", settings}});
  files.commit(report, title, run);
}

}  // namespace trochoid::detail
