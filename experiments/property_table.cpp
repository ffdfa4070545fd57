#include "experiments/property_table.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/text/text.hpp"

namespace trochoid::detail {

Findings property_findings(std::span<const SolverOutcomes> all, const PropertyTerms& terms) {
  Findings findings{"Properties"};
  findings.paragraphs = {fmt::format(
      "RapidCheck tries each property on {} hard problems, whatever the samplers and the range "
      "above, and shrinks its first failure. A property that holds is evidence, not a proof. A "
      "crash or a refusal fails whichever property meets it, and headings may be any number.",
      with_commas(terms.settings.cases))};
  Table verdicts{{"property"}};
  Table failures{{"solver", "property", "what went wrong", "flags for trochoid solve"}};
  std::vector<std::string> failing;
  for (const auto& [solver, outcomes] : all) {
    if (outcomes.empty()) {
      findings.paragraphs.push_back(
          fmt::format("{} is a command, which would have to start anew for every case. As a plugin "
                      "it gets them.",
                      solver));
      continue;
    }
    const auto failed = std::ranges::count(outcomes, "FAILS", &PropertyOutcome::verdict);
    if (failed > 0) failing.push_back(fmt::format("{} fails {}", solver, failed));
    verdicts.resize(1 + outcomes.size());
    verdicts[0].emplace_back(solver);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      const PropertyOutcome& outcome = outcomes[i];
      if (verdicts[1 + i].empty()) verdicts[1 + i].emplace_back(outcome.name);
      verdicts[1 + i].emplace_back(outcome.verdict());
      if (!outcome.failure.empty())
        failures.push_back({solver, outcome.name, outcome.reason(), outcome.flags()});
    }
  }
  if (verdicts.size() > 1) {
    findings.own_findings = {failing.empty()
                                 ? "No property fails."
                                 : fmt::format("Of the properties, which try harder problems, {}.",
                                               fmt::join(failing, ", "))};
    findings.tables.push_back(
        {"properties", "Each property, and n/a where trochoid properties says why not", verdicts});
  }
  if (failures.size() > 1)
    findings.tables.push_back({"counterexamples", "The shrunk counterexamples", failures});
  return findings;
}

}  // namespace trochoid::detail
